package dev.bytemill.job;

import dev.bytemill.failure.Attempt;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.header.Inspection;
import dev.bytemill.format.header.Region;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.JsonWriter;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.notation.Sizes;
import dev.bytemill.output.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Lists what the headers of files say. */
public record InspectJob(List<String> names) implements Job {
  static final List<Column> COLUMNS =
      List.of(
          Column.PATH,
          Column.text("kind"),
          Column.text("region"),
          Column.whole("offset"),
          Column.whole("length"),
          Column.text("details"));

  @Override
  public void run(JobContext context) {
    List<Input> inputs = context.inputs().list(names);
    Table table = context.outputs().table(COLUMNS, RowFormat.TEXT);
    List<Headers> all = Parallel.compute(inputs, input -> Headers.of(input, context.stores()));
    for (Headers headers : all) {
      Input input = headers.input;
      headers.warnings.forEach(context.messages()::warn);
      try {
        Inspection found = headers.found.get();
        context.summary().add("bytes_read", found.bytesRead());
        for (Region region : found.regions()) {
          write(table, input, region);
        }
        found.regions().forEach(found::requireWhole);
      } catch (Failure e) {
        context.inputs().unreadable(input.name(), e);
      }
    }
  }

  static void write(Table table, Input input, Region region) {
    table.row(
        () -> text(input, region),
        input.path(),
        region.kind(),
        region.name(),
        region.offset(),
        region.length(),
        region.details());
  }

  private record Headers(Input input, Attempt<Inspection> found, List<String> warnings) {
    static Headers of(Input input, Stores stores) {
      List<String> warnings = new ArrayList<>();
      return new Headers(
          input, Attempt.of(() -> Inspection.of(input, stores, warnings::add)), warnings);
    }
  }

  private static String text(Input input, Region region) {
    String place =
        "offset "
            + region.offset()
            + ", length "
            + region.length()
            + (region.length() < 1024 ? "" : " (" + Sizes.show(region.length()) + ")");
    StringJoiner text =
        new StringJoiner(", ")
            .add(
                region.name() == null
                    ? input.name() + ": " + region.kind() + ", " + place
                    : "  " + region.name() + ": " + place);
    region
        .details()
        .forEach(
            (key, value) -> {
              if (!value.equals(false) && !value.equals("")) {
                text.add(
                    key.replace('_', ' ')
                        + (value.equals(true)
                            ? ""
                            : " " + (value instanceof String ? value : JsonWriter.text(value))));
              }
            });
    return text.toString();
  }
}
