package dev.bytemill.job.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.CompilerOptions;
import dev.bytemill.format.c.HeaderParser;
import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.cobol.CobolOptions;
import dev.bytemill.format.cobol.Copybook;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.syntax.LayoutParser;
import dev.bytemill.format.numpy.Dtype;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.job.Arguments;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the layout of records comes from, and the conventions for what it leaves open. Null stands
 * for the default, which for a copybook is that of z/OS.
 *
 * @param inline whether {@code copybook} or {@code header} is the source itself, and not its path
 */
public record Description(
    @Nullable String text,
    @Nullable String file,
    @Nullable String copybook,
    @Nullable String header,
    boolean inline,
    @Nullable String struct,
    @Nullable Abi abi,
    List<String> includeDirs,
    List<String> defines,
    @Nullable String dtype,
    @Nullable Endian endian,
    boolean alignAsC,
    @Nullable Charset charset,
    @Nullable Floats floats,
    CobolOptions.@Nullable DecimalPoint decimalPoint,
    CobolOptions.@Nullable BinarySizes binarySizes,
    DigitForm digits,
    boolean trim) {

  /** The order of the bytes in a number. */
  public enum Endian {
    LITTLE,
    BIG
  }

  /** The form of COMP-1 and COMP-2. */
  public enum Floats {
    IBM,
    IEEE
  }

  /** Whether spaces or NULs may stand around the digits of a DISPLAY number. */
  public enum DigitForm {
    STRICT,
    PADDED
  }

  public Description {
    if (Stream.of(text, file, copybook, header, dtype).filter(Objects::nonNull).count() > 1) {
      throw Failure.usage(
          "give only one of --layout, --layout-file, --copybook, --c-header and --dtype");
    } else if ((header == null) != (struct == null) || (abi != null && header == null)) {
      throw Failure.usage("--c-header and --struct go together, and --abi with them; give both");
    } else if (header == null && !(includeDirs.isEmpty() && defines.isEmpty())) {
      throw Failure.usage("--include-dir and --define are for a C header; add --c-header");
    } else if (floats != null && copybook == null) {
      throw Failure.usage("--floats is for a copybook; in a layout, write f32 or ibm32");
    } else if ((decimalPoint != null || binarySizes != null) && copybook == null) {
      throw Failure.usage("--decimal-point and --binary-sizes are for a copybook; add --copybook");
    }
  }

  boolean given() {
    return Stream.of(text, file, copybook, header, dtype).anyMatch(Objects::nonNull);
  }

  Conventions conventions() {
    return new Conventions(
        endian == null ? copybook != null : endian == Endian.BIG,
        alignAsC,
        charset != null ? charset : copybook != null ? Charset.forName("IBM037") : UTF_8,
        trim,
        digits == DigitForm.PADDED);
  }

  /** The same, with another byte order or character set. */
  Description with(@Nullable Endian otherEndian, @Nullable Charset otherCharset) {
    return new Description(
        text,
        file,
        copybook,
        header,
        inline,
        struct,
        abi,
        includeDirs,
        defines,
        dtype,
        otherEndian,
        alignAsC,
        otherCharset,
        floats,
        decimalPoint,
        binarySizes,
        digits,
        trim);
  }

  private Layout read(
      String option, String source, TextFile files, BiFunction<String, TextFile, Layout> parser) {
    return inline ? InlineSource.parse(option, source, files, parser) : parser.apply(source, files);
  }

  Layout layout(TextFile files) {
    if (alignAsC && (copybook != null || dtype != null)) {
      files.warn(
          "--c-align pads only a --layout or --layout-file; "
              + (copybook != null
                  ? "in a copybook, write SYNC"
                  : "in a dtype, write 'aligned':True"));
    }
    if (copybook != null) {
      CobolOptions options =
          new CobolOptions(
              floats != Floats.IEEE,
              decimalPoint,
              Objects.requireNonNullElse(binarySizes, CobolOptions.BinarySizes.IBM),
              endian != null);
      return read(
          "copybook-text",
          copybook,
          files,
          (path, from) -> Copybook.read(path, from, conventions(), options));
    } else if (header != null) {
      CompilerOptions options =
          new CompilerOptions(Objects.requireNonNullElse(abi, Abi.X86_64), includeDirs, defines);
      return read(
          "c-header-text",
          header,
          files,
          (path, from) ->
              HeaderParser.read(path, from, requireNonNull(struct), options, conventions()));
    } else if (dtype != null) {
      return Dtype.parse(Arguments.typed(dtype), conventions());
    }
    return file != null
        ? LayoutParser.parse(file, files.lines(file), conventions())
        : LayoutParser.parse(
            "--layout", Arguments.typed(requireNonNull(text)).lines().toList(), conventions());
  }
}
