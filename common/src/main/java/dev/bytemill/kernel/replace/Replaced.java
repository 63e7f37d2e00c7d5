package dev.bytemill.kernel.replace;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.ComputedSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import java.util.HexFormat;
import java.util.List;

/**
 * An input with occurrences replaced. It can be made from any pair of a source and an output
 * offset.
 */
record Replaced(
    Input source, Replacement replacement, long size, long[] sourceOffsets, long[] outputOffsets)
    implements Derived {
  @Override
  public List<Content> sources() {
    return List.of(source.content());
  }

  @Override
  public String recipe() {
    return "replaced "
        + source.start()
        + "-"
        + source.end()
        + " "
        + replacement.pattern().fingerprint()
        + " "
        + HexFormat.of().formatHex(replacement.with());
  }

  /** The last mark at or before an output offset. */
  private int markAt(long position) {
    int low = 0;
    int high = outputOffsets.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (outputOffsets[middle] <= position) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  @Override
  public Content narrow(long start, long end) {
    int mark = markAt(start);
    return new Replaced(
        source,
        replacement,
        size,
        new long[] {sourceOffsets[mark]},
        new long[] {outputOffsets[mark]});
  }

  @Override
  public ByteSource open(Stores stores) {
    return new ComputedSource(
        source.name(),
        size,
        position -> {
          int mark = markAt(position);
          return new ComputedSource.Start(
              outputOffsets[mark],
              new ReplacingStream(
                  source.within(sourceOffsets[mark], source.end()), replacement, stores, () -> {}));
        });
  }
}
