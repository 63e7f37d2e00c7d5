package dev.bytemill.io.input;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.system.FileNames;
import java.io.Serializable;

/**
 * The range of some content that a job works on. Nothing outside it is ever looked at.
 *
 * @param name what results call it
 * @param end exclusive; {@link #OPEN_END} when a stream is read until it stops
 * @param origin the offset that numbering counts from, such as that of record 0
 */
public record Input(String name, Content content, long start, long end, long origin)
    implements Serializable {
  public static final long OPEN_END = Long.MAX_VALUE;

  /** All of the content. */
  public static Input of(String name, Content content) {
    return new Input(
        name, content, 0, content.size() == Content.UNKNOWN ? OPEN_END : content.size(), 0);
  }

  /** The name as the {@code path} column shows it. */
  public String path() {
    return FileNames.printable(name);
  }

  /** Whether the size is known, and so any part can be read by itself. */
  public boolean sized() {
    return content.size() != Content.UNKNOWN;
  }

  /** The bytes in the range; for a stream, an upper bound. */
  public long length() {
    return end - start;
  }

  /** A part of this range, cut off at its end, with numbering that starts afresh. */
  public Input slice(long skip, long length) {
    if (skip > length()) {
      throw Failure.pastEnd(name, skip, length());
    }
    long from = start + skip;
    return new Input(name, content, from, from + Math.min(length, end - from), from);
  }

  /** A part of this range, by absolute offsets, with the numbering kept. */
  public Input within(long from, long to) {
    return new Input(name, content, from, to, origin);
  }

  public Input withContent(Content other) {
    return new Input(name, other, start, end, origin);
  }

  /** Whether this and another input lie in one stream. */
  public boolean sharesStream(Input other) {
    Content stream = content.stream();
    return stream != null && stream.equals(other.content.stream());
  }
}
