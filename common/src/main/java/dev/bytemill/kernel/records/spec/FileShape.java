package dev.bytemill.kernel.records.spec;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.compression.Compression;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import java.io.Serializable;
import java.util.function.Consumer;

/**
 * How a file is made of records.
 *
 * @param skipPartial whether bytes that do not fill a last record may be left out
 */
public record FileShape(int length, long header, long footer, boolean skipPartial)
    implements Serializable {
  /** For records of varying length that fill the whole file. */
  public static final FileShape VARYING = new FileShape(1, 0, 0, false);

  /** A stream's footer is held in memory, since only the end tells where it starts. */
  private static final int MAX_STREAM_FOOTER = 64 << 20;

  /** The records of an input, numbered from 0. Only a stream can still end in a partial one. */
  public Input body(Input input, Stores stores, Consumer<String> warnings) {
    if (!input.sized()) {
      return streamBody(input);
    }
    if (input.length() == 0) {
      return input.slice(0, 0);
    }
    if (header > input.length() || footer > input.length() - header) {
      throw Failure.data(
          "%s: size %s is less than its header of %s and footer of %s bytes; check them"
              .formatted(input.name(), input.length(), header, footer));
    }
    long bytes = input.length() - header - footer;
    Input body = input.slice(header, bytes - bytes % length);
    if (bytes % length != 0) {
      Compression packed = skipPartial ? null : Compression.of(input.content(), stores);
      if (packed != null) {
        throw Failure.data(
            "%s; it looks compressed (%s), so add --decompress"
                .formatted(misfit(input.name(), body.start(), body.start() + bytes), packed));
      }
      warnings.accept(leftOver(body, body.start() + bytes));
    }
    return body;
  }

  private Input streamBody(Input input) {
    Input body = input.slice(header, Long.MAX_VALUE);
    if (footer == 0) {
      return body;
    }
    if (footer > MAX_STREAM_FOOTER) {
      throw Failure.usage(
          "%s: a stream's footer may have 64 MiB, not %s bytes; copy it to a file first"
              .formatted(input.name(), footer));
    }
    return body.withContent(new WithoutFooter(input, (int) footer));
  }

  /**
   * For records whose bytes end partway through one: the warning, or the failure unless that is
   * allowed.
   */
  public String leftOver(Input body, long end) {
    String misfit = misfit(body.name(), body.origin(), end);
    if (!skipPartial) {
      throw Failure.data(
          misfit + "; check the layout, --header and --footer, or add --partial skip");
    }
    return misfit + "; they were skipped";
  }

  private String misfit(String name, long origin, long end) {
    long left = (end - origin) % length;
    String around =
        header + footer == 0 ? "" : " after a header of " + header + " and a footer of " + footer;
    return name
        + ": size "
        + (end - origin + header + footer)
        + around
        + " does not fit record length "
        + length
        + ": "
        + left
        + " bytes are left at offset "
        + (end - left);
  }

  /** At most {@code limit} records of a body, from the one with an index. */
  public Input range(Input body, long first, long limit) {
    long count = body.length() / length;
    if (first > count) {
      throw Failure.data(
          body.name()
              + ": record "
              + first
              + " is past the end"
              + (body.sized() ? " (" + count + " records)" : "")
              + "; give a smaller --first");
    }
    long start = body.start() + first * length;
    return body.within(start, limit <= count - first ? start + limit * length : body.end());
  }

  /** The index of the record at an offset of a body. */
  public long index(Input body, long offset) {
    return (offset - body.origin()) / length;
  }

  public String fingerprint() {
    return length + " " + header + " " + footer + " " + skipPartial;
  }
}
