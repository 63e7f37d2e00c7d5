package dev.bytemill.job;

import dev.bytemill.cli.option.OptionParser;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.kernel.count.CountKernel;
import dev.bytemill.kernel.records.Decoding;
import dev.bytemill.kernel.records.FileShape;
import dev.bytemill.kernel.records.SortKey;
import dev.bytemill.kernel.records.SortedFile;
import dev.bytemill.output.Table;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Turns files of fixed records into tables. */
@Command(
    name = "records",
    header = "Decode fixed-length records into CSV, JSON Lines or Parquet.",
    footer = {
      "  bytemill records --layout 'id:i32, name:char(20), gpa:f32' --c-align students.bin",
      "  bytemill records --layout-file accounts.layout --charset IBM037 --trim \\",
      "      --format parquet --output-dir accounts/ extract.dat",
      "  bytemill records --layout 'time:u64, value:f64' --find time=1700000000 sensor.bin",
      "  producer | bytemill records --layout n:i32 --format jsonl -"
    })
public final class RecordsJob extends Job {
  @Mixin RecordSpec layout = new RecordSpec();

  @Option(
      names = "--find",
      paramLabel = "FIELD=VALUE",
      description = "Only the equal records, of a file sorted on that field.")
  @Nullable String find;

  @Option(names = "--count", description = "Count the records of each input.")
  boolean count;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = INPUTS)
  List<String> names = new ArrayList<>();

  @Override
  void run(JobRunner run) {
    Decoding decoding = layout.decoding(run.inputs().textFiles());
    SortKey key = find == null ? null : SortKey.parse(OptionParser.typed(find), decoding.layout());

    List<Input> bodies = new ArrayList<>();
    for (Input input : run.inputs().list(names)) {
      Input body = decoding.shape().body(input, run.stores(), run.messages()::warn);
      bodies.add(
          layout.range(
              body,
              decoding.shape(),
              rest ->
                  key == null
                      ? rest
                      : search(run, new SortedFile(rest, decoding, key, run.stores()))));
    }
    if (count) {
      count(run, bodies, decoding.shape());
    } else {
      new RecordExport(run, decoding, key, bodies).write();
    }
  }

  private static Input search(JobRunner run, SortedFile file) {
    Input equal = file.equalRange();
    run.summary().add("bytes_read", file.bytesRead());
    return equal;
  }

  /** Only streams have to be read to be counted. */
  private static void count(JobRunner run, List<Input> bodies, FileShape shape) {
    Table table = run.outputs().table(List.of(Column.PATH, Column.whole("records")), RowFormat.CSV);
    IdentityHashMap<Input, Long> measured = new IdentityHashMap<>();
    run.scans()
        .reduce(
            bodies.stream().filter(body -> !body.sized()).toList(),
            new CountKernel(Set.of(), new byte[0], null),
            (body, counts) -> measured.put(body, counts.bytes()));
    for (Input body : bodies) {
      Long bytes = body.sized() ? Long.valueOf(body.length()) : measured.get(body);
      if (bytes != null) {
        if (bytes % shape.length() != 0) {
          run.messages().warn(shape.leftOver(body, body.start() + bytes));
        }
        table.row(
            () -> body.name() + ": records " + bytes / shape.length(),
            body.path(),
            bytes / shape.length());
      }
    }
  }
}
