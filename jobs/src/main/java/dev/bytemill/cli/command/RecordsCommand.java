package dev.bytemill.cli.command;

import dev.bytemill.cli.option.LayoutOptions;
import dev.bytemill.cli.option.Option;
import dev.bytemill.job.records.RecordsJob;
import dev.bytemill.job.runner.Job;

/** The command line of {@code records}. */
final class RecordsCommand extends InputCommand {
  private final LayoutOptions layout = new LayoutOptions(syntax);

  private final Option<String> find =
      syntax.text(
          "--find", "FIELD=VALUE", "Only the equal records, of a file sorted on that field.");

  private final Option<Boolean> count = syntax.flag("--count", "Count the records of each input.");

  private final Option<Boolean> describe =
      syntax.flag("--describe", "List the fields with their offsets, and read no records.");

  RecordsCommand() {
    super(
        "Decode records into CSV, JSON Lines or Parquet.",
        "bytemill records --layout 'id:i32, name:char(20), gpa:f32' --c-align students.bin",
        "bytemill records --copybook accounts.cpy --framing rdw --trim \\",
        "    --format parquet --output-dir accounts/ extract.dat",
        "bytemill records --layout 'time:u64, value:f64' --find time=1700000000 sensor.bin",
        "producer | bytemill records --layout n:i32 --format jsonl -");
  }

  @Override
  Job job() {
    return new RecordsJob(layout.spec(), find.get(), count.or(false), describe.or(false), names());
  }
}
