package dev.bytemill.job;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.LayoutParser;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.kernel.records.Decoding;
import dev.bytemill.kernel.records.FileShape;
import java.nio.charset.Charset;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How bytes become rows. The command and the SQL source share it. */
public record RecordSpec(
    @Nullable String text,
    @Nullable String file,
    @Nullable Long recordLength,
    Endian endian,
    boolean alignAsC,
    Charset charset,
    boolean trim,
    long header,
    long footer,
    OnPartial partial,
    OnInvalid invalid,
    long first,
    long limit,
    boolean withPosition) {
  /** The order of the bytes in a number. */
  public enum Endian {
    LITTLE,
    BIG
  }

  /** What to do with a last record that is cut short. */
  public enum OnPartial {
    FAIL,
    SKIP
  }

  /** What to do with a field that cannot be decoded. */
  public enum OnInvalid {
    FAIL,
    NULL
  }

  public boolean given() {
    return text != null || file != null || recordLength != null;
  }

  public Decoding decoding(TextFile files) {
    Layout layout = layout(files);
    return new Decoding(
        layout,
        new FileShape(layout.length(), header, footer, partial == OnPartial.SKIP),
        invalid == OnInvalid.NULL,
        withPosition);
  }

  private Layout layout(TextFile files) {
    if (!given() || (text != null && file != null)) {
      throw Failure.usage("give either --layout or --layout-file, or --record-length alone");
    }
    int length =
        recordLength == null
            ? 0
            : Arguments.within("--record-length", recordLength, 1, Layout.MAX_LENGTH);
    if (text == null && file == null) {
      return Layout.raw(length);
    }
    Conventions conventions = new Conventions(endian == Endian.BIG, alignAsC, charset, trim);
    Layout layout =
        file != null
            ? LayoutParser.parse(file, files.lines(file), conventions)
            : LayoutParser.parse(
                "--layout", Arguments.typed(requireNonNull(text)).lines().toList(), conventions);
    return length == 0 ? layout : layout.within(length);
  }

  /** The records of a body that {@code --first} and {@code --limit} select. */
  public Input range(Input body, FileShape shape) {
    return shape.range(body, first, limit);
  }

  /** As {@link #range}, counting only the records that a search finds. */
  public Input range(Input body, FileShape shape, UnaryOperator<Input> search) {
    return shape.range(search.apply(shape.range(body, first, Long.MAX_VALUE)), 0, limit);
  }
}
