package dev.bytemill.job;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.kernel.count.CountKernel;
import dev.bytemill.kernel.records.Decoding;
import dev.bytemill.kernel.records.FileShape;
import dev.bytemill.kernel.records.SortKey;
import dev.bytemill.kernel.records.SortedFile;
import dev.bytemill.output.Summary;
import dev.bytemill.output.Table;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns files of fixed records into tables. */
public record RecordsJob(
    RecordSpec layout, @Nullable String find, boolean count, List<String> names) implements Job {

  @Override
  public void run(JobContext context) {
    Decoding decoding = layout.decoding(context.inputs().textFiles());
    SortKey key = find == null ? null : SortKey.parse(Arguments.typed(find), decoding.layout());

    List<Input> bodies = new ArrayList<>();
    for (Input input : context.inputs().list(names)) {
      Input body = decoding.shape().body(input, context.stores(), context.messages()::warn);
      bodies.add(
          layout.range(
              body,
              decoding.shape(),
              rest ->
                  key == null
                      ? rest
                      : search(
                          context.summary(),
                          new SortedFile(rest, decoding, key, context.stores()))));
    }
    if (count) {
      count(context, bodies, decoding.shape());
    } else {
      new RecordExport(
              context.outputs(),
              context.scans(),
              context.summary(),
              context.messages(),
              decoding,
              key,
              bodies)
          .write();
    }
  }

  private static Input search(Summary summary, SortedFile file) {
    Input equal = file.equalRange();
    summary.add("bytes_read", file.bytesRead());
    return equal;
  }

  /** Only streams have to be read to be counted. */
  private static void count(JobContext context, List<Input> bodies, FileShape shape) {
    Table table =
        context.outputs().table(List.of(Column.PATH, Column.whole("records")), RowFormat.CSV);
    IdentityHashMap<Input, Long> measured = new IdentityHashMap<>();
    context
        .scans()
        .reduce(
            bodies.stream().filter(body -> !body.sized()).toList(),
            new CountKernel(Set.of(), new byte[0], null),
            (body, counts) -> measured.put(body, counts.bytes()));
    for (Input body : bodies) {
      Long bytes = body.sized() ? Long.valueOf(body.length()) : measured.get(body);
      if (bytes != null) {
        if (bytes % shape.length() != 0) {
          context.messages().warn(shape.leftOver(body, body.start() + bytes));
        }
        table.row(
            () -> body.name() + ": records " + bytes / shape.length(),
            body.path(),
            bytes / shape.length());
      }
    }
  }
}
