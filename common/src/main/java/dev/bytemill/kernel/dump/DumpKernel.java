package dev.bytemill.kernel.dump;

import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The lines of {@code xxd}, in pieces of text. */
public record DumpKernel() implements Kernel<List<byte[]>> {
  private static final int WIDTH = 16;

  @Override
  public Framing framing() {
    return Framing.units(WIDTH);
  }

  @Override
  public Fold<List<byte[]>> begin(FoldContext context) {
    return new Fold<>() {
      private final List<byte[]> pieces = new ArrayList<>();
      private final ByteBuilder text = new ByteBuilder();
      private long held;

      @Override
      public int accept(Chunk chunk) {
        for (int at = chunk.from(); at < chunk.to(); at += WIDTH) {
          line(text, chunk.offsetOf(at), chunk.bytes(), at, Math.min(WIDTH, chunk.to() - at));
        }
        pieces.add(text.toArray());
        held += text.size();
        text.truncate(0);
        return chunk.to();
      }

      @Override
      public long held() {
        return held;
      }

      @Override
      public List<byte[]> finish() {
        return pieces;
      }
    };
  }

  private static void line(ByteBuilder out, long offset, byte[] bytes, int from, int length) {
    out.addHex(offset, 8);
    out.add(':');
    for (int i = 0; i < WIDTH; i++) {
      if (i % 2 == 0) {
        out.add(' ');
      }
      if (i < length) {
        out.addHex(bytes, from + i, 1);
      } else {
        out.add("  ");
      }
    }
    out.add(' ');
    out.add(' ');
    out.addPrintable(bytes, from, length);
    out.add('\n');
  }

  @Override
  public boolean denseOutput() {
    return true;
  }

  @Override
  public List<byte[]> identity() {
    return List.of();
  }

  @Override
  public long weight(List<byte[]> pieces) {
    return BinaryCodec.length(pieces);
  }

  @Override
  public List<byte[]> merge(List<byte[]> left, List<byte[]> right) {
    return Stream.concat(left.stream(), right.stream()).toList();
  }

  @Override
  public void write(List<byte[]> pieces, DataOutput out) throws IOException {
    BinaryCodec.writePieces(pieces, out);
  }

  @Override
  public List<byte[]> read(DataInput in) throws IOException {
    return List.of(BinaryCodec.readBytes(in));
  }

  @Override
  public String fingerprint() {
    return "dump";
  }
}
