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
public record Decoded(
    List<byte[]> text, List<String> parts, long rows, long nulls, long guarded, long partialEnd) {
  static final Decoded EMPTY = new Decoded(List.of(), List.of(), 0, 0, 0, 0);

  Decoded followedBy(Decoded next) {
    return new Decoded(
        Stream.concat(text.stream(), next.text.stream()).toList(),
        Stream.concat(parts.stream(), next.parts.stream()).toList(),
        rows + next.rows,
        nulls + next.nulls,
        guarded + next.guarded,
        Math.max(partialEnd, next.partialEnd));
  }
}
