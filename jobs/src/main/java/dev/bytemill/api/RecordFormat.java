package dev.bytemill.api;

import static java.util.Objects.requireNonNull;

import dev.bytemill.format.cobol.CobolOptions;
import dev.bytemill.job.records.Description;
import dev.bytemill.job.records.FramingSpec;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a record holds, and how records are told apart. Each setter changes this object and returns
 * it, and means what the option of the same name means to the command {@code records}.
 */
public final class RecordFormat {
  /** How the end of a record is found. */
  public enum Framing {
    /** All have one length. */
    FIXED,
    /** A record descriptor word comes before each. */
    RDW,
    /** Blocks of records, with descriptor words for both. */
    VB,
    /** Each is a line. */
    LINES,
    /** Its counters and its type give its length. */
    LAYOUT
  }

  /** The platform for which a C header is read. */
  public enum Abi {
    X86_64,
    I386,
    WIN64,
    WIN32
  }

  private enum Kind {
    LAYOUT,
    LAYOUT_FILE,
    COPYBOOK,
    C_HEADER,
    DTYPE,
    NONE
  }

  private final Kind kind;
  private final String source;
  private final List<String> includeDirs = new ArrayList<>();
  private final List<String> defines = new ArrayList<>();
  private final List<String> when = new ArrayList<>();
  private @Nullable String struct;
  private @Nullable Abi abi;
  private Description.@Nullable Endian endian;
  private @Nullable Charset charset;
  private Description.@Nullable Floats floats;
  private CobolOptions.@Nullable DecimalPoint decimalPoint;
  private CobolOptions.@Nullable BinarySizes binarySizes;
  private Description.DigitForm digits = Description.DigitForm.STRICT;
  private boolean inline;
  private boolean alignAsC;
  private boolean trim;
  private @Nullable Long recordLength;
  private String framing = "fixed";
  private Description.@Nullable Endian rdwOrder;
  private boolean rdwExcludesHeader;
  private FramingSpec.@Nullable Occurs occurs;

  private RecordFormat(Kind kind, String source) {
    this.kind = kind;
    this.source = requireNonNull(source);
  }

  /** Fields in Bytemill's own notation, such as {@code id:i32, name:char(20)}. */
  public static RecordFormat layout(String text) {
    return new RecordFormat(Kind.LAYOUT, text);
  }

  /** The same notation, in a file. */
  public static RecordFormat layoutFile(String path) {
    return new RecordFormat(Kind.LAYOUT_FILE, path);
  }

  /** A COBOL copybook. The defaults become IBM037, big-endian and IBM floats. */
  public static RecordFormat copybook(String path) {
    return new RecordFormat(Kind.COPYBOOK, path);
  }

  /** A struct or typedef of a C header. */
  public static RecordFormat cHeader(String path, String struct) {
    RecordFormat format = new RecordFormat(Kind.C_HEADER, path);
    format.struct = requireNonNull(struct);
    return format;
  }

  /** As {@link #copybook}, with the copybook itself in place of its path. */
  public static RecordFormat copybookText(String text) {
    RecordFormat format = copybook(text);
    format.inline = true;
    return format;
  }

  /** As {@link #cHeader}, with the header itself in place of its path. */
  public static RecordFormat cHeaderText(String text, String struct) {
    RecordFormat format = cHeader(text, struct);
    format.inline = true;
    return format;
  }

  /** A NumPy dtype, such as {@code <f4}. */
  public static RecordFormat dtype(String text) {
    return new RecordFormat(Kind.DTYPE, text);
  }

  /** No description: a .npy file has its own, and with a length or a framing a record is bytes. */
  public static RecordFormat undescribed() {
    return new RecordFormat(Kind.NONE, "");
  }

  /** The bytes of a record, if it has more than its fields. */
  public RecordFormat recordLength(int bytes) {
    recordLength = Request.atLeast(1, bytes, "record length");
    return this;
  }

  /** The byte order of the numbers that name none. */
  public RecordFormat endian(ByteOrder order) {
    endian = endianOf(order);
    return this;
  }

  /** The encoding of the texts that name none. */
  public RecordFormat charset(Charset encoding) {
    charset = requireNonNull(encoding);
    return this;
  }

  /** Drops white space around texts. */
  public RecordFormat trim() {
    trim = true;
    return this;
  }

  /** Pads the fields of a layout as a C compiler for a 64-bit machine does. */
  public RecordFormat cAlign() {
    alignAsC = true;
    return this;
  }

  /** The platform of a C header, in place of x86-64. */
  public RecordFormat abi(Abi platform) {
    abi = requireNonNull(platform);
    return this;
  }

  /** Looks for included headers in this directory too. */
  public RecordFormat includeDir(String directory) {
    includeDirs.add(requireNonNull(directory));
    return this;
  }

  /** Defines a macro for a C header. */
  public RecordFormat define(String name, String value) {
    defines.add(requireNonNull(name) + "=" + requireNonNull(value));
    return this;
  }

  /** Reads COMP-1 and COMP-2 as IEEE 754. */
  public RecordFormat ieeeFloats() {
    floats = Description.Floats.IEEE;
    return this;
  }

  /** Whether a copybook's pictures are those of DECIMAL-POINT IS COMMA. */
  public RecordFormat decimalComma(boolean comma) {
    decimalPoint = comma ? CobolOptions.DecimalPoint.COMMA : CobolOptions.DecimalPoint.POINT;
    return this;
  }

  /** Gives each COMP field the fewest bytes that hold its picture, as Micro Focus does. */
  public RecordFormat compactBinary() {
    binarySizes = CobolOptions.BinarySizes.COMPACT;
    return this;
  }

  /** Takes spaces or NULs around the digits of a DISPLAY number. */
  public RecordFormat paddedDigits() {
    digits = Description.DigitForm.PADDED;
    return this;
  }

  /** How the end of a record is found, if records vary in length. */
  public RecordFormat framing(Framing how) {
    framing = how.name().toLowerCase(Locale.ROOT);
    return this;
  }

  /** A record's length is the value of this field, plus some bytes. */
  public RecordFormat lengthField(String name, int plus) {
    framing = "field:" + requireNonNull(name) + (plus < 0 ? "" : "+") + plus;
    return this;
  }

  /** The byte order of a descriptor word, and whether its length leaves out its own 4 bytes. */
  public RecordFormat descriptorWord(ByteOrder order, boolean excludesHeader) {
    rdwOrder = endianOf(order);
    rdwExcludesHeader = excludesHeader;
    return this;
  }

  /** Whether a DEPENDING ON table takes its full room whatever its count. */
  public RecordFormat occursFull(boolean full) {
    occurs = full ? FramingSpec.Occurs.FULL : FramingSpec.Occurs.COUNTED;
    return this;
  }

  /** Chooses among REDEFINES or 01 levels by a rule of the form {@code FIELD=A,B:GROUP}. */
  public RecordFormat when(String rule) {
    when.add(requireNonNull(rule));
    return this;
  }

  private static Description.Endian endianOf(ByteOrder order) {
    return order.equals(ByteOrder.BIG_ENDIAN) ? Description.Endian.BIG : Description.Endian.LITTLE;
  }

  private @Nullable String source(Kind wanted) {
    return kind == wanted ? source : null;
  }

  Description description() {
    return new Description(
        source(Kind.LAYOUT),
        source(Kind.LAYOUT_FILE),
        source(Kind.COPYBOOK),
        source(Kind.C_HEADER),
        inline,
        struct,
        abi == null ? null : dev.bytemill.format.c.preprocess.Abi.valueOf(abi.name()),
        List.copyOf(includeDirs),
        List.copyOf(defines),
        source(Kind.DTYPE),
        endian,
        alignAsC,
        charset,
        floats,
        decimalPoint,
        binarySizes,
        digits,
        trim);
  }

  FramingSpec framingSpec() {
    return new FramingSpec(framing, rdwOrder, rdwExcludesHeader, occurs);
  }

  @Nullable Long length() {
    return recordLength;
  }

  List<String> rules() {
    return List.copyOf(when);
  }
}
