package dev.bytemill.kernel.carve;

import dev.bytemill.format.carve.FileType;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.kernel.search.pattern.HexSyntax;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Searches for signatures, and walks each candidate to its end, however far past the split that is.
 * The work on false candidates is limited for each window of the input. No split cuts a window, so
 * that limit never depends on the splits.
 *
 * @param signatures one for each type
 * @param outermost whether a file inside a listed one is left out, which takes one task an input
 */
public record CarveKernel(
    List<FileType> types, PatternSet signatures, Alignment alignment, boolean outermost, int window)
    implements Kernel<Carved> {
  public static final int WINDOW = 256 * 1024;
  private static final int FILE_BYTES = 48;

  /** With all types if none is given. */
  public static CarveKernel of(
      List<FileType> chosen, Alignment alignment, boolean outermost, int window) {
    List<FileType> types =
        Stream.of(FileType.values())
            .filter(type -> chosen.isEmpty() || chosen.contains(type))
            .toList();
    return new CarveKernel(
        types,
        new PatternSet(
            types.stream()
                .map(type -> HexSyntax.pattern(type.toString(), type.signature()))
                .toList()),
        alignment,
        outermost,
        window);
  }

  @Override
  public Framing framing() {
    return new Framing(0, signatures.maxLength(), window, outermost ? 0 : window);
  }

  @Override
  public Fold<Carved> begin(FoldContext context) {
    return new CarveFold(this, context, 0);
  }

  @Override
  public Fold<Carved> resume(FoldContext context, Carved previous) {
    return new CarveFold(this, context, previous.covered());
  }

  @Override
  public Carved identity() {
    return Carved.NONE;
  }

  @Override
  public long weight(Carved partial) {
    return weight(partial.files());
  }

  static long weight(List<Carved.CarvedFile> files) {
    return (long) FILE_BYTES * files.size();
  }

  @Override
  public Carved merge(Carved left, Carved right) {
    return left.followedBy(right);
  }

  @Override
  public void write(Carved partial, DataOutput out) throws IOException {
    out.writeInt(partial.files().size());
    for (Carved.CarvedFile file : partial.files()) {
      out.writeLong(file.offset());
      out.writeLong(file.length());
      out.writeByte(types.indexOf(file.type()));
      out.writeBoolean(file.cut());
    }
    BinaryCodec.writeLongs(
        new long[] {partial.limited(), partial.firstLimited(), partial.covered()}, out);
  }

  @Override
  public Carved read(DataInput in) throws IOException {
    List<Carved.CarvedFile> files = new ArrayList<>();
    for (int n = in.readInt(); n > 0; n--) {
      files.add(
          new Carved.CarvedFile(
              in.readLong(), in.readLong(), types.get(in.readByte()), in.readBoolean()));
    }
    long[] totals = BinaryCodec.readLongs(in);
    return new Carved(files, totals[0], totals[1], totals[2]);
  }

  @Override
  public String fingerprint() {
    return "carve " + types + " " + alignment + " " + outermost + " " + window;
  }
}
