package dev.bytemill.cli.option;

import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.cobol.CobolOptions;
import dev.bytemill.job.records.Description;
import dev.bytemill.job.records.RecordSpec;
import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;
import java.util.List;

/** The options that describe records and their framing, for reading and for writing. */
public final class DescriptionOptions {
  private final Option<String> text;
  private final Option<String> file;
  private final Option<String> copybook;
  private final Option<String> header;
  private final Option<String> struct;
  private final Option<Abi> abi;
  private final Option<List<String>> includeDirs;
  private final Option<List<String>> defines;
  private final Option<String> dtype;
  final Option<Long> recordLength;
  private final Option<Description.Endian> endian;
  private final Option<Boolean> alignAsC;
  private final Option<Charset> charset;
  private final Option<Description.Floats> floats;
  private final Option<CobolOptions.DecimalPoint> decimalPoint;
  private final Option<CobolOptions.BinarySizes> binarySizes;
  private final Option<Boolean> trim;
  final FramingOptions framing;
  final Option<List<String>> when;

  /** Declares the options. */
  public DescriptionOptions(Syntax syntax) {
    text =
        syntax.text(
            "--layout",
            "TEXT",
            "Fields, such as 'id:i32, name:char(20), pad(4), xyz:f32[3]'. Types: i8 i16 i24 i32"
                + " i64, u8 to u64, f16 f32 f64, ibm32 ibm64, bool, bits(N), char(N), text(N),"
                + " packed(P,S), zoned(P,S), bytes(N), pad(N), {groups}.");
    file = syntax.text("--layout-file", "PATH", "The same from a file, a field on each line.");
    copybook =
        syntax.text(
            "--copybook",
            "FILE",
            "A COBOL copybook. The defaults become IBM037, big-endian and IBM floats.");
    header = syntax.text("--c-header", "FILE", "A C header, with --struct.");
    struct = syntax.text("--struct", "NAME", "The struct or typedef of a record.");
    abi =
        syntax.value(
            "--abi", "NAME", Abi.class, Abi::parse, "x86-64 (default), i386, win64 or win32.");
    includeDirs =
        syntax.texts(
            "--include-dir",
            "DIR",
            "Look for included C headers here too, as gcc's -I does. Repeatable.");
    defines =
        syntax.texts(
            "--define",
            "NAME[=VALUE]",
            "Define a macro for the C header, as gcc's -D does. Repeatable.");
    dtype = syntax.text("--dtype", "TEXT", "A NumPy dtype, such as '<f4'. A .npy file needs none.");
    recordLength =
        syntax.size(
            "--record-length",
            "N",
            "Bytes in a record, if more than the layout. Without a layout, one field of raw"
                + " bytes.");
    endian =
        syntax.choice(
            "--endian",
            "little|big",
            Description.Endian.class,
            "For types without le or be. Default: little.");
    alignAsC = syntax.flag("--c-align", "Pad fields as a C compiler for a 64-bit machine does.");
    charset =
        syntax.value(
            "--charset",
            "NAME",
            Charset.class,
            Charsets::parse,
            "For text that names none. Default: UTF-8.");
    floats =
        syntax.choice(
            "--floats", "ibm|ieee", Description.Floats.class, "The form of COMP-1 and COMP-2.");
    decimalPoint =
        syntax.choice(
            "--decimal-point",
            "point|comma",
            CobolOptions.DecimalPoint.class,
            "comma reads a copybook's pictures as DECIMAL-POINT IS COMMA does.");
    binarySizes =
        syntax.choice(
            "--binary-sizes",
            "ibm|compact",
            CobolOptions.BinarySizes.class,
            "COMP takes 2, 4 or 8 bytes (default), or the fewest that hold its picture.");
    trim = syntax.flag("--trim", "Drop white space around text.");
    framing = new FramingOptions(syntax);
    when =
        syntax.texts(
            "--when",
            "FIELD=A,B:GROUP",
            "Choose among REDEFINES or 01 levels by a field's value. Repeatable.");
  }

  Description description(Description.DigitForm digits) {
    return new Description(
        text.get(),
        file.get(),
        copybook.get(),
        header.get(),
        false,
        struct.get(),
        abi.get(),
        includeDirs.or(List.of()),
        defines.or(List.of()),
        dtype.get(),
        endian.get(),
        alignAsC.or(false),
        charset.get(),
        floats.get(),
        decimalPoint.get(),
        binarySizes.get(),
        digits,
        trim.or(false));
  }

  /** All records, with nothing around them. */
  public RecordSpec spec() {
    return new RecordSpec(
        description(Description.DigitForm.STRICT),
        framing.spec(),
        recordLength.get(),
        0,
        0,
        RecordSpec.OnPartial.FAIL,
        RecordSpec.OnInvalid.FAIL,
        null,
        null,
        when.or(List.of()),
        List.of(),
        false,
        0,
        Long.MAX_VALUE,
        false);
  }
}
