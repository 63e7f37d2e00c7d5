package dev.bytemill.cli.command;

import dev.bytemill.cli.option.LayoutOptions;
import dev.bytemill.job.records.RecordsJob;
import dev.bytemill.job.runner.Job;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "records",
    header = "Decode records into CSV, JSON Lines or Parquet.",
    footer = {
      "  bytemill records --layout 'id:i32, name:char(20), gpa:f32' --c-align students.bin",
      "  bytemill records --copybook accounts.cpy --framing rdw --trim \\",
      "      --format parquet --output-dir accounts/ extract.dat",
      "  bytemill records --layout 'time:u64, value:f64' --find time=1700000000 sensor.bin",
      "  producer | bytemill records --layout n:i32 --format jsonl -"
    })
final class RecordsCommand extends InputCommand {
  @Mixin LayoutOptions layout = new LayoutOptions();

  @Option(
      names = "--find",
      paramLabel = "FIELD=VALUE",
      description = "Only the equal records, of a file sorted on that field.")
  @Nullable String find;

  @Option(names = "--count", description = "Count the records of each input.")
  boolean count;

  @Option(
      names = "--describe",
      description = "List the fields with their offsets, and read no records.")
  boolean describe;

  @Override
  Job job() {
    return new RecordsJob(layout.spec(), find, count, describe, names);
  }
}
