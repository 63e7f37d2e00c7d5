package dev.bytemill.cli.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.job.RecordSpec;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a {@link RecordSpec}. */
public final class LayoutOptions {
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
      description =
          "Bytes in a record, if more than the layout. Without a layout, one field of raw bytes.")
  @Nullable Long recordLength;

  @Option(
      names = "--endian",
      paramLabel = "little|big",
      description = "For types without le or be. Default: little.")
  RecordSpec.Endian endian = RecordSpec.Endian.LITTLE;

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
      description = "What to do if the last record is cut short. Default: fail.")
  RecordSpec.OnPartial partial = RecordSpec.OnPartial.FAIL;

  @Option(
      names = "--invalid",
      paramLabel = "fail|null",
      description = "What to do if a field cannot be decoded. Default: fail.")
  RecordSpec.OnInvalid invalid = RecordSpec.OnInvalid.FAIL;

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

  public RecordSpec spec() {
    return new RecordSpec(
        text,
        file,
        recordLength,
        endian,
        alignAsC,
        charset,
        trim,
        header,
        footer,
        partial,
        invalid,
        first,
        limit,
        withPosition);
  }
}
