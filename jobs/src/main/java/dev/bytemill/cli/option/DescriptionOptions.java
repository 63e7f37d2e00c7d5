package dev.bytemill.cli.option;

import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.cobol.CobolOptions;
import dev.bytemill.job.records.Description;
import dev.bytemill.job.records.FramingSpec;
import dev.bytemill.job.records.RecordSpec;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe records and their framing, for reading and for writing. */
public final class DescriptionOptions {
  @Option(
      names = "--layout",
      paramLabel = "TEXT",
      description =
          "Fields, such as 'id:i32, name:char(20), pad(4), xyz:f32[3]'. Types: i8 i16 i24 i32 i64,"
              + " u8 to u64, f16 f32 f64, ibm32 ibm64, bool, bits(N), char(N), text(N),"
              + " packed(P,S), zoned(P,S), bytes(N), pad(N), {groups}.")
  @Nullable String text;

  @Option(
      names = "--layout-file",
      paramLabel = "PATH",
      description = "The same from a file, a field on each line.")
  @Nullable String file;

  @Option(
      names = "--copybook",
      paramLabel = "FILE",
      description = "A COBOL copybook. The defaults become IBM037, big-endian and IBM floats.")
  @Nullable String copybook;

  @Option(names = "--c-header", paramLabel = "FILE", description = "A C header, with --struct.")
  @Nullable String header;

  @Option(
      names = "--struct",
      paramLabel = "NAME",
      description = "The struct or typedef of a record.")
  @Nullable String struct;

  @Option(
      names = "--abi",
      paramLabel = "NAME",
      description = "x86-64 (default), i386, win64 or win32.")
  @Nullable Abi abi;

  @Option(
      names = "--include-dir",
      paramLabel = "DIR",
      description = "Look for included C headers here too, as gcc's -I does. Repeatable.")
  List<String> includeDirs = new ArrayList<>();

  @Option(
      names = "--define",
      paramLabel = "NAME[=VALUE]",
      description = "Define a macro for the C header, as gcc's -D does. Repeatable.")
  List<String> defines = new ArrayList<>();

  @Option(
      names = "--dtype",
      paramLabel = "TEXT",
      description = "A NumPy dtype, such as '<f4'. A .npy file needs none.")
  @Nullable String dtype;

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
  Description.@Nullable Endian endian;

  @Option(
      names = "--c-align",
      description = "Pad fields as a C compiler for a 64-bit machine does.")
  boolean alignAsC;

  @Option(
      names = "--charset",
      paramLabel = "NAME",
      description = "For text that names none. Default: UTF-8.")
  @Nullable Charset charset;

  @Option(
      names = "--floats",
      paramLabel = "ibm|ieee",
      description = "The form of COMP-1 and COMP-2.")
  Description.@Nullable Floats floats;

  @Option(
      names = "--decimal-point",
      paramLabel = "point|comma",
      description = "comma reads a copybook's pictures as DECIMAL-POINT IS COMMA does.")
  CobolOptions.@Nullable DecimalPoint decimalPoint;

  @Option(
      names = "--binary-sizes",
      paramLabel = "ibm|compact",
      description = "COMP takes 2, 4 or 8 bytes (default), or the fewest that hold its picture.")
  CobolOptions.@Nullable BinarySizes binarySizes;

  @Option(names = "--trim", description = "Drop white space around text.")
  boolean trim;

  @Option(
      names = "--framing",
      paramLabel = "KIND",
      description = "fixed (default), rdw, vb, lines, field:NAME[+N] or layout.")
  String framing = "fixed";

  @Option(
      names = "--rdw-order",
      paramLabel = "big|little",
      description = "The byte order of a descriptor word. Default: big.")
  Description.@Nullable Endian rdwOrder;

  @Option(
      names = "--rdw-excludes-header",
      description = "A descriptor word does not count its own 4 bytes.")
  boolean rdwExcludesHeader;

  @Option(
      names = "--occurs",
      paramLabel = "full|counted",
      description = "The room that a DEPENDING ON table takes. Default: full in fixed records.")
  FramingSpec.@Nullable Occurs occurs;

  @Option(
      names = "--when",
      paramLabel = "FIELD=A,B:GROUP",
      description = "Choose among REDEFINES or 01 levels by a field's value. Repeatable.")
  List<String> when = new ArrayList<>();

  Description description(Description.DigitForm digits) {
    return new Description(
        text,
        file,
        copybook,
        header,
        false,
        struct,
        abi,
        includeDirs,
        defines,
        dtype,
        endian,
        alignAsC,
        charset,
        floats,
        decimalPoint,
        binarySizes,
        digits,
        trim);
  }

  /** All records, with nothing around them. */
  public RecordSpec spec() {
    return new RecordSpec(
        description(Description.DigitForm.STRICT),
        framing(),
        recordLength,
        0,
        0,
        RecordSpec.OnPartial.FAIL,
        RecordSpec.OnInvalid.FAIL,
        null,
        null,
        when,
        List.of(),
        false,
        0,
        Long.MAX_VALUE,
        false);
  }

  FramingSpec framing() {
    return new FramingSpec(framing, rdwOrder, rdwExcludesHeader, occurs);
  }
}
