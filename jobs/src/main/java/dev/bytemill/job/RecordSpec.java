package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bytemill.cli.option.OptionParser;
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
import picocli.CommandLine.Option;

/** The options that say how bytes become rows. The command and the SQL source share them. */
public final class RecordSpec {
  enum Endian {
    LITTLE,
    BIG
  }

  enum OnPartial {
    FAIL,
    SKIP
  }

  enum OnInvalid {
    FAIL,
    NULL
  }

  @Option(
      names = "--layout",
      paramLabel = "TEXT",
      description =
          "Fields, such as 'id:i32, name:char(20), pad(4), xyz:f32[3]'. Types: i8 i16 i24 i32 i64,"
              + " u8 to u64, f32 f64, ibm32 ibm64, char(N), packed(P,S), zoned(P,S), bytes(N),"
              + " pad(N).")
  @Nullable String text;

  @Option(
      names = "--layout-file",
      paramLabel = "PATH",
      description = "The same from a file, a field on each line.")
  @Nullable String file;

  @Option(
      names = "--record-length",
      paramLabel = "N",
      description = "Skip what follows the layout; alone, one field of raw bytes.")
  @Nullable Long recordLength;

  @Option(
      names = "--endian",
      paramLabel = "little|big",
      description = "For types without le or be. Default: little.")
  Endian endian = Endian.LITTLE;

  @Option(
      names = "--c-align",
      description = "Pad fields as a C compiler for a 64-bit machine does.")
  boolean alignAsC;

  @Option(
      names = "--charset",
      paramLabel = "NAME",
      description = "For char fields that name none. Default: UTF-8.")
  Charset charset = UTF_8;

  @Option(names = "--trim", description = "Drop white space around text.")
  boolean trim;

  @Option(
      names = "--header",
      paramLabel = "N",
      description = "Bytes before each file's first record.")
  long header;

  @Option(
      names = "--footer",
      paramLabel = "N",
      description = "Bytes after each file's last record.")
  long footer;

  @Option(
      names = "--partial",
      paramLabel = "fail|skip",
      description = "If the last record is cut short. Default: fail.")
  OnPartial partial = OnPartial.FAIL;

  @Option(
      names = "--invalid",
      paramLabel = "fail|null",
      description = "If a field cannot be decoded. Default: fail.")
  OnInvalid invalid = OnInvalid.FAIL;

  @Option(
      names = "--first",
      paramLabel = "N",
      description = "Start each input at this record; the first is 0.")
  long first;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "At most this many records of each input.")
  long limit = Long.MAX_VALUE;

  @Option(names = "--with-position", description = "Start rows with path, record and offset.")
  boolean withPosition;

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
            : OptionParser.within("--record-length", recordLength, 1, Layout.MAX_LENGTH);
    if (text == null && file == null) {
      return Layout.raw(length);
    }
    Conventions conventions = new Conventions(endian == Endian.BIG, alignAsC, charset, trim);
    Layout layout =
        file != null
            ? LayoutParser.parse(file, files.lines(file), conventions)
            : LayoutParser.parse(
                "--layout", OptionParser.typed(requireNonNull(text)).lines().toList(), conventions);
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
