package dev.bytemill.kernel.records;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.records.spec.Oddities;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The rows of a range: as text in pieces, or as files that were written.
 *
 * @param nulls invalid values that became null
 * @param guarded CSV texts that got an apostrophe
 * @param partialEnd where the input ended within a record, or 0
 * @param more empty for plain fixed records; otherwise the scanner's state, and then the misfits
 * @param oddities stored after the other numbers, and only if there are any
 */
public record DecodedRows(
    List<byte[]> text,
    List<String> parts,
    long rows,
    long nulls,
    long guarded,
    long partialEnd,
    long[] more,
    Oddities oddities) {
  public static final DecodedRows EMPTY =
      new DecodedRows(List.of(), List.of(), 0, 0, 0, 0, new long[0]);
  private static final int CUT_AT = 2;
  private static final int MISFITS = 3;

  /** Stands before the stored oddities. No count or offset has this value. */
  private static final long ODDITIES_FOLLOW = Long.MIN_VALUE;

  /** Rows that showed nothing odd. */
  public DecodedRows(
      List<byte[]> text,
      List<String> parts,
      long rows,
      long nulls,
      long guarded,
      long partialEnd,
      long[] more) {
    this(text, parts, rows, nulls, guarded, partialEnd, more, new Oddities());
  }

  /** Where the record starts within which the input ended. */
  public long cutAt() {
    return more.length == 0 ? 0 : more[CUT_AT];
  }

  /** See {@code Decoding.misfits}. */
  public long[] misfits() {
    return Arrays.copyOfRange(more, Math.min(MISFITS, more.length), more.length);
  }

  /** This is a stored format. */
  public void write(DataOutput out) throws IOException {
    BinaryCodec.writePieces(text, out);
    BinaryCodec.writeTexts(parts, out);
    long[] counts = BinaryCodec.concat(new long[] {rows, nulls, guarded, partialEnd}, more);
    long[] odd = oddities.stored();
    BinaryCodec.writeLongs(
        odd.length == 0
            ? counts
            : BinaryCodec.concat(counts, BinaryCodec.concat(new long[] {ODDITIES_FOLLOW}, odd)),
        out);
  }

  public static DecodedRows read(DataInput in) throws IOException {
    List<byte[]> text = List.of(BinaryCodec.readBytes(in));
    List<String> parts = BinaryCodec.readTexts(in);
    long[] counts = BinaryCodec.readLongs(in);
    int end = (int) Arrays.stream(counts).takeWhile(count -> count != ODDITIES_FOLLOW).count();
    return new DecodedRows(
        text,
        parts,
        counts[0],
        counts[1],
        counts[2],
        counts[3],
        Arrays.copyOfRange(counts, 4, end),
        new Oddities(Arrays.copyOfRange(counts, Math.min(end + 1, counts.length), counts.length)));
  }

  public DecodedRows followedBy(DecodedRows next) {
    long[] both = (next.more.length == 0 ? more : next.more).clone();
    for (int i = CUT_AT; i < Math.min(more.length, next.more.length); i++) {
      both[i] += more[i];
    }
    return new DecodedRows(
        Stream.concat(text.stream(), next.text.stream()).toList(),
        Stream.concat(parts.stream(), next.parts.stream()).toList(),
        rows + next.rows,
        nulls + next.nulls,
        guarded + next.guarded,
        Math.max(partialEnd, next.partialEnd),
        both,
        oddities.followedBy(next.oddities));
  }
}
