package dev.bytemill.job.records;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.FlatFields;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.Arguments;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.kernel.records.SortedFile;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.SortKey;
import dev.bytemill.output.Outputs;
import dev.bytemill.output.Summary;
import dev.bytemill.output.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns files of records into tables. */
public record RecordsJob(
    RecordSpec spec, @Nullable String find, boolean count, boolean describe, List<String> names)
    implements Job {
  public RecordsJob {
    if (find != null && !spec.framing().isFixed()) {
      throw Failure.usage("--find needs records of one length; use --where");
    }
  }

  @Override
  public void run(JobContext context) {
    List<Input> inputs =
        spec.given() || (describe && names.isEmpty())
            ? new ArrayList<>()
            : context.inputs().listContent(names);
    Layout layout =
        spec.layout(
            context.inputs().textFiles(),
            () -> inputs.isEmpty() ? null : spec.npy(inputs.get(0), context.stores()));
    if (describe) {
      describe(layout, context.outputs());
      return;
    }
    Decoding decoding = spec.decoding(layout);
    SortKey key = find == null ? null : SortKey.parse(Arguments.typed(find), layout);
    inputs.addAll(spec.given() ? context.inputs().listContent(names) : List.of());
    try {
      List<Input> bodies = new ArrayList<>();
      for (Input input : inputs) {
        bodies.add(
            spec.range(
                spec.body(input, decoding, context.stores(), context.messages()::warn),
                decoding.shape(),
                rest ->
                    key == null
                        ? rest
                        : search(
                            context.summary(),
                            new SortedFile(rest, decoding, key, context.stores()))));
      }
      Decoding checked = decoding.checkedAgainst(spec.encoding(decoding));
      RecordExport export =
          new RecordExport(context, checked, key, RecordIndexes.add(bodies, decoding, context));
      if (count) {
        export.count();
      } else {
        export.write();
      }
    } catch (Failure e) {
      throw new MisfitAdvisor(spec, layout, context.inputs().textFiles(), context.stores())
          .explain(e, inputs);
    }
  }

  private static Input search(Summary summary, SortedFile file) {
    Input equal = file.equalRange();
    summary.add("bytes_read", file.bytesRead());
    return equal;
  }

  private static void describe(Layout layout, Outputs outputs) {
    Table table =
        outputs.table(
            List.of(
                Column.text("name"),
                Column.whole("offset"),
                Column.whole("length"),
                Column.text("type")),
            RowFormat.CSV);
    for (FlatFields.Flat field : FlatFields.of(layout, true)) {
      table.row(
          () ->
              field.name()
                  + ": offset "
                  + field.offset()
                  + ", length "
                  + field.type().size()
                  + ", "
                  + field.type(),
          field.name(),
          field.offset(),
          field.type().size(),
          field.type().toString());
    }
  }
}
