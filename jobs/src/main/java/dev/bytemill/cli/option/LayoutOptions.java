package dev.bytemill.cli.option;

import dev.bytemill.job.records.Description;
import dev.bytemill.job.records.RecordSpec;
import dev.bytemill.kernel.records.spec.Choices;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a {@link RecordSpec}. */
public final class LayoutOptions {
  @Mixin DescriptionOptions description = new DescriptionOptions();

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
      paramLabel = "fail|null|keep",
      description =
          "What to do if a field cannot be decoded. keep is null, with the columns _error and _raw."
              + " Default: fail.")
  RecordSpec.OnInvalid invalid = RecordSpec.OnInvalid.FAIL;

  @Option(
      names = "--blank",
      paramLabel = "null|fail",
      description =
          "What to do with a decimal of spaces or zero bytes. Default: null with a copybook.")
  RecordSpec.@Nullable OnBlank blank;

  @Option(
      names = "--digits",
      paramLabel = "strict|padded",
      description =
          "padded takes spaces or NULs around the digits of a DISPLAY number. Default: strict.")
  Description.DigitForm digits = Description.DigitForm.STRICT;

  @Option(
      names = "--short",
      paramLabel = "fail|pad",
      description =
          "pad takes a variable record that ends early: text as far as it goes, and later fields as"
              + " null.")
  Choices.@Nullable OnShort onShort;

  @Option(
      names = "--where",
      paramLabel = "FIELD=VALUE",
      description = "Keep only these records. Repeatable.")
  List<String> where = new ArrayList<>();

  @Option(names = "--flat", description = "Give each value a column of its own, as CSV does.")
  boolean flat;

  @Option(
      names = "--first",
      paramLabel = "N",
      description = "Start each input at this record; the first is 0.")
  long first;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Read at most this many records of each input.")
  long limit = Long.MAX_VALUE;

  @Option(names = "--with-position", description = "Start rows with path, record and offset.")
  boolean withPosition;

  public RecordSpec spec() {
    return new RecordSpec(
        description.description(digits),
        description.framing(),
        description.recordLength,
        header,
        footer,
        partial,
        invalid,
        blank,
        onShort,
        description.when,
        where,
        flat,
        first,
        limit,
        withPosition);
  }
}
