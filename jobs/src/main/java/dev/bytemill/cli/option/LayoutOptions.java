package dev.bytemill.cli.option;

import dev.bytemill.job.records.Description;
import dev.bytemill.job.records.RecordSpec;
import dev.bytemill.kernel.records.spec.Choices;
import java.util.List;

/** The options of a {@link RecordSpec}. */
public final class LayoutOptions {
  private final DescriptionOptions description;
  private final Option<Long> header;
  private final Option<Long> footer;
  private final Option<RecordSpec.OnPartial> partial;
  private final Option<RecordSpec.OnInvalid> invalid;
  private final Option<RecordSpec.OnBlank> blank;
  private final Option<Description.DigitForm> digits;
  private final Option<Choices.OnShort> onShort;
  private final Option<List<String>> where;
  private final Option<Boolean> flat;
  private final Option<Long> first;
  private final Option<Long> limit;
  private final Option<Boolean> withPosition;

  /** Declares the options. */
  public LayoutOptions(Syntax syntax) {
    description = new DescriptionOptions(syntax);
    header = syntax.size("--header", "N", "Bytes before each file's first record.");
    footer = syntax.size("--footer", "N", "Bytes after each file's last record.");
    partial =
        syntax.choice(
            "--partial",
            "fail|skip",
            RecordSpec.OnPartial.class,
            "What to do if the last record is cut short. Default: fail.");
    invalid =
        syntax.choice(
            "--invalid",
            "fail|null|keep",
            RecordSpec.OnInvalid.class,
            "What to do if a field cannot be decoded. keep is null, with the columns _error and"
                + " _raw. Default: fail.");
    blank =
        syntax.choice(
            "--blank",
            "null|fail",
            RecordSpec.OnBlank.class,
            "What to do with a decimal of spaces or zero bytes. Default: null with a copybook.");
    digits =
        syntax.choice(
            "--digits",
            "strict|padded",
            Description.DigitForm.class,
            "padded takes spaces or NULs around the digits of a DISPLAY number. Default: strict.");
    onShort =
        syntax.choice(
            "--short",
            "fail|pad",
            Choices.OnShort.class,
            "pad takes a variable record that ends early: text as far as it goes, and later fields"
                + " as null.");
    where = syntax.texts("--where", "FIELD=VALUE", "Keep only these records. Repeatable.");
    flat = syntax.flag("--flat", "Give each value a column of its own, as CSV does.");
    first = syntax.size("--first", "N", "Start each input at this record; the first is 0.");
    limit = syntax.size("--limit", "N", "Read at most this many records of each input.");
    withPosition = syntax.flag("--with-position", "Start rows with path, record and offset.");
  }

  public RecordSpec spec() {
    return new RecordSpec(
        description.description(digits.or(Description.DigitForm.STRICT)),
        description.framing.spec(),
        description.recordLength.get(),
        header.or(0L),
        footer.or(0L),
        partial.or(RecordSpec.OnPartial.FAIL),
        invalid.or(RecordSpec.OnInvalid.FAIL),
        blank.get(),
        onShort.get(),
        description.when.or(List.of()),
        where.or(List.of()),
        flat.or(false),
        first.or(0L),
        limit.or(Long.MAX_VALUE),
        withPosition.or(false));
  }
}
