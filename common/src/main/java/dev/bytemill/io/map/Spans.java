package dev.bytemill.io.map;

import dev.bytemill.io.input.Input;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Ranges of files, laid at rising offsets with zeros between them.
 *
 * @param home the file that describes them, which may hold none
 */
public record Spans(Input home, List<Span> spans) implements ExtentMap {
  /** The content from {@code start} on is {@code length} bytes of a file, from an offset. */
  public record Span(long start, long length, Input file, long offset) implements Serializable {}

  /** One range of a file. */
  public static Spans of(Input file, long offset, long length) {
    return new Spans(file, List.of(new Span(0, length, file, offset)));
  }

  @Override
  public List<Input> files() {
    List<Input> files = new ArrayList<>(List.of(home));
    for (Span span : spans) {
      if (!span.file.equals(files.get(files.size() - 1))) {
        files.add(span.file);
      }
    }
    return files;
  }

  @Override
  public Extent at(long position, Parts parts) {
    int index = ExtentMap.floor(spans, Span::start, position);
    for (Span span : spans.subList(index, spans.size())) {
      if (position < span.start) {
        return new Extent.Zeros(position, span.start);
      } else if (position < span.start + span.length) {
        return new Extent.Plain(span.start, span.start + span.length, span.file, span.offset);
      }
    }
    return new Extent.Zeros(position, Long.MAX_VALUE);
  }
}
