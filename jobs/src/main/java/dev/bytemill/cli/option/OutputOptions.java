package dev.bytemill.cli.option;

import dev.bytemill.format.table.RowFormat;
import dev.bytemill.output.Colors;
import dev.bytemill.output.OutputSpec;

/** The options of a {@link OutputSpec}. */
public final class OutputOptions {
  private final Option<RowFormat> format;
  private final Option<String> output;
  private final Option<String> directory;
  private final Option<Boolean> overwrite;
  private final Option<Boolean> csvVerbatim;
  private final Option<Colors.When> color;

  /** Declares the options. */
  public OutputOptions(Syntax syntax) {
    format = syntax.choice("--format", "FORMAT", RowFormat.class, "text, csv, jsonl or parquet.");
    output = syntax.text("--output", "PATH", "Write one file, which appears whole or not at all.");
    directory =
        syntax.text(
            "--output-dir", "DIR", "Have the tasks write ordered parts into a new directory.");
    overwrite = syntax.flag("--overwrite", "Replace a target that exists.");
    csvVerbatim =
        syntax.flag(
            "--csv-verbatim", "Leave CSV text as it is, even if a spreadsheet would run it.");
    color =
        syntax.choice(
            "--color",
            "auto|always|never",
            Colors.When.class,
            "Colour text. auto is on a terminal, unless NO_COLOR is set.");
  }

  public OutputSpec spec() {
    return spec(false);
  }

  /** With {@code force}, as if --overwrite were given. */
  public OutputSpec spec(boolean force) {
    return new OutputSpec(
        format.get(),
        output.get(),
        directory.get(),
        force || overwrite.or(false),
        csvVerbatim.or(false),
        color.or(Colors.When.AUTO));
  }
}
