package dev.bytemill.kernel.records;

import java.util.List;
import java.util.stream.Stream;

/**
 * The rows of a range: as text in pieces, or as files that were written.
 *
 * @param nulls invalid values that became null
 * @param guarded CSV texts that got an apostrophe
 * @param partialEnd where a stream ended within a record, or 0
 */
public record DecodedRows(
    List<byte[]> text, List<String> parts, long rows, long nulls, long guarded, long partialEnd) {
  static final DecodedRows EMPTY = new DecodedRows(List.of(), List.of(), 0, 0, 0, 0);

  DecodedRows followedBy(DecodedRows next) {
    return new DecodedRows(
        Stream.concat(text.stream(), next.text.stream()).toList(),
        Stream.concat(parts.stream(), next.parts.stream()).toList(),
        rows + next.rows,
        nulls + next.nulls,
        guarded + next.guarded,
        Math.max(partialEnd, next.partialEnd));
  }
}
