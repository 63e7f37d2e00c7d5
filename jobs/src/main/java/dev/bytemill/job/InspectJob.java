package dev.bytemill.job;

import dev.bytemill.failure.Attempt;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.header.Inspection;
import dev.bytemill.format.header.Region;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.JsonWriter;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.image.ContainerKind;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Parts;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.unpack.Unpacker;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.job.runner.InputResolver;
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
    List<Headers> all;
    try (Parts shared = new Parts(context.stores())) {
      // The members of one stream are read in order, or each would start that again.
      all =
          inputs.stream().anyMatch(input -> input.content().stream() != null)
              ? inputs.stream()
                  .map(input -> Headers.of(input, context.inputs(), shared.stores()))
                  .toList()
              : Parallel.compute(
                  inputs, input -> Headers.of(input, context.inputs(), context.stores()));
    }
    for (Headers headers : all) {
      Input input = headers.input;
      headers.warnings.forEach(context.messages()::warn);
      headers.container.forEach(region -> write(table, input, region));
      try {
        Inspection found = headers.found.get();

        context.summary().add("bytes_read", found.bytesRead());
        for (Region region : found.regions()) {
          if (headers.container.isEmpty() || !region.kind().equals("unknown")) {
            write(table, input, region);
          }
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

  private record Headers(
      Input input, List<Region> container, Attempt<Inspection> found, List<String> warnings) {
    static Headers of(Input input, InputResolver resolver, Stores stores) {
      List<String> warnings = new ArrayList<>();
      List<Region> container = new ArrayList<>();
      boolean asStored = resolver.options().selectsAll() && input.sized();
      Attempt<Inspection> found =
          Attempt.of(
              () -> {
                Unpacker.Outline outline = asStored ? resolver.unpacker().outline(input) : null;
                if (outline != null) {
                  container.addAll(ContainerRows.of(input, outline));
                  if (outline.problem() != null) {
                    warnings.add(outline.problem());
                  }
                }
                // The first segment's partitions would reach past its end.
                return outline != null && outline.kind() == ContainerKind.SPLIT
                    ? new Inspection(input, List.of(), input.end(), 0)
                    : Inspection.of(input, stores, warnings::add);
              });
      return new Headers(input, container, found, warnings);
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
