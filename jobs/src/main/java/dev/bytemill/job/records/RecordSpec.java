package dev.bytemill.job.records;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Encoding;
import dev.bytemill.format.encode.Numbers;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.numpy.NpyHeader;
import dev.bytemill.io.input.ByteOrderMark;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.store.Stores;
import dev.bytemill.job.Arguments;
import dev.bytemill.kernel.records.spec.Choices;
import dev.bytemill.kernel.records.spec.Condition;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.kernel.records.spec.RecordFraming;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How bytes become rows. The commands and the SQL source share it. */
public record RecordSpec(
    Description description,
    FramingSpec framing,
    @Nullable Long recordLength,
    long header,
    long footer,
    OnPartial partial,
    OnInvalid invalid,
    @Nullable OnBlank blank,
    Choices.@Nullable OnShort onShort,
    List<String> when,
    List<String> where,
    boolean flat,
    long first,
    long limit,
    boolean withPosition) {

  /** What to do with a last record that is cut short. */
  public enum OnPartial {
    FAIL,
    SKIP
  }

  /** What to do with a field that cannot be decoded. */
  public enum OnInvalid {
    FAIL,
    NULL,
    KEEP
  }

  /** Whether a decimal of spaces or zero bytes is invalid, or simply null. */
  public enum OnBlank {
    FAIL,
    NULL
  }

  /** Whether the options describe records. Otherwise only a {@code .npy} file can. */
  public boolean given() {
    return description.given() || recordLength != null || !framing.isFixed();
  }

  /** The layout that the options give, or else the header of the first input. */
  public Layout layout(TextFile files, Supplier<@Nullable NpyHeader> firstInput) {
    int length =
        recordLength == null
            ? 0
            : Arguments.within("--record-length", recordLength, 1, Layout.MAX_LENGTH);
    if (description.given()) {
      Layout layout = description.layout(files);
      return length == 0 ? layout : layout.within(length);
    } else if (given()) {
      return Layout.raw(length == 0 ? RecordFraming.MAX_DESCRIBED : length);
    }
    NpyHeader npy = firstInput.get();
    if (npy == null) {
      throw Failure.usage(
          "give --layout, --layout-file, --copybook, --c-header or --dtype, or --record-length"
              + " alone");
    }
    return npy.layout();
  }

  public @Nullable NpyHeader npy(Input input, Stores stores) {
    return given() && description.dtype() == null
        ? null
        : NpyHeader.of(input, stores, description.conventions());
  }

  public Decoding decoding(Layout layout) {
    boolean counted = framing.counted();
    Choices choices =
        new Choices(
            when.stream()
                .map(rule -> Choices.Rule.parse(Arguments.typed(rule), layout, counted))
                .toList(),
            where.stream()
                .map(
                    text ->
                        Condition.parse("--where", Arguments.typed(text), false, layout, counted))
                .toList(),
            counted,
            blank == null ? description.copybook() != null : blank == OnBlank.NULL,
            onShort);
    if (framing.name().equalsIgnoreCase("layout") && layout.recordTypes() && when.isEmpty()) {
      throw Failure.usage(
          "with several record types, --framing layout must know the type of each; add --when");
    } else if (onShort == Choices.OnShort.PAD && framing.name().matches("(?i)fixed|layout")) {
      throw Failure.usage(
          "--short pad is for records that tell their own length; add --framing rdw, vb, lines or"
              + " field:NAME, or for a file that is cut short use --partial skip");
    }
    boolean fixed = framing.isFixed();
    Decoding decoding =
        new Decoding(
            layout,
            new FileShape(fixed ? layout.length() : 1, header, footer, partial == OnPartial.SKIP),
            invalid == OnInvalid.NULL,
            withPosition,
            framing.resolve(layout, description.conventions().ebcdic()),
            choices,
            flat,
            fixed ? 0 : first,
            fixed || limit > Long.MAX_VALUE - first ? Long.MAX_VALUE : first + limit);
    return invalid == OnInvalid.KEEP ? decoding.keepingInvalid() : decoding;
  }

  /** For records that come one at a time, each with its length. Tables keep their default room. */
  public Decoding decodingOfValues(TextFile files) {
    if (!description.given()) {
      throw Failure.usage(
          "give layout, layout-file, copybook, copybook-text, c-header, c-header-text or dtype");
    }
    FramingSpec described =
        new FramingSpec(
            "rdw",
            null,
            false,
            framing.counted() ? FramingSpec.Occurs.COUNTED : FramingSpec.Occurs.FULL);
    return new RecordSpec(
            description,
            described,
            recordLength,
            0,
            0,
            partial,
            invalid,
            blank,
            onShort,
            when,
            List.of(),
            flat,
            0,
            Long.MAX_VALUE,
            false)
        .decoding(layout(files, () -> null));
  }

  /** How the same records are written. */
  public Encoding encoding(Decoding decoding) {
    return new Encoding(
        decoding.layout(),
        framing.counted(),
        description.copybook() != null || decoding.framing().kind() == RecordFraming.Kind.LINES,
        decoding.framing().ebcdic(),
        Numbers.POINT);
  }

  /** The part of an input that holds its records. */
  public Input body(Input input, Decoding decoding, Stores stores, Consumer<String> warnings) {
    NpyHeader npy = header == 0 ? npy(input, stores) : null;
    Input rest = input;
    if (npy != null) {
      rest = input.slice(npy.length(), Long.MAX_VALUE);
      if (given()
          ? npy.layout().length() % decoding.layout().length() != 0
          : !npy.layout().equals(decoding.layout())) {
        throw Failure.data(
            input.name()
                + ": its .npy header describes other records than "
                + (given() ? "--dtype; leave that out" : "the first file's; read it apart"));
      } else if (rest.sized()
          && footer == 0
          && partial == OnPartial.FAIL
          && (double) npy.records() * npy.layout().length() != (double) rest.length()) {
        throw Failure.data(
            ("%s: its .npy header promises %s records of %s bytes, but %s bytes follow; get a whole"
                    + " copy, or add --partial skip")
                .formatted(input.name(), npy.records(), npy.layout().length(), rest.length()));
      }
    } else if (!given()) {
      throw Failure.data(input.name() + ": it is not a .npy file; give a layout, or leave it out");
    } else if (decoding.framing().kind() == RecordFraming.Kind.LINES
        && header == 0
        && input.sized()) {
      rest = withoutMark(input, stores);
    }
    return decoding.shape().body(rest, stores, warnings);
  }

  private static Input withoutMark(Input input, Stores stores) {
    try (ByteSource source = input.content().open(stores)) {
      ByteOrderMark mark = input.start() == 0 ? ByteOrderMark.of(source.head()) : null;
      if (mark != null && mark != ByteOrderMark.UTF8) {
        throw Failure.data(
            ("%s: it is %s text, whose lines are not records of bytes; save it as UTF-8 or in a"
                    + " code page")
                .formatted(input.name(), mark.charset()));
      }
      return mark == null
          ? input
          : input.slice(Math.min(input.length(), mark.length()), Long.MAX_VALUE);
    }
  }

  /**
   * The fixed records of a body that {@code --first} and {@code --limit} select, counting only
   * those that a search finds. Records of varying length are selected as they are read.
   */
  public Input range(Input body, FileShape shape, UnaryOperator<Input> search) {
    return framing.isFixed()
        ? shape.range(search.apply(shape.range(body, first, Long.MAX_VALUE)), 0, limit)
        : body;
  }

  /** All records under another description, with no fault tolerated. */
  RecordSpec with(Description otherDescription) {
    return new RecordSpec(
        otherDescription,
        framing,
        recordLength,
        header,
        footer,
        OnPartial.FAIL,
        OnInvalid.FAIL,
        blank,
        onShort,
        when,
        where,
        flat,
        0,
        Long.MAX_VALUE,
        false);
  }
}
