package dev.bytemill.sql.write;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Encoding;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.encode.FramedWriter;
import dev.bytemill.kernel.records.spec.RecordFraming;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.executor.OutputMetrics;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Stages the rows of {@link WrittenColumns} as a part for each folder, with one file open at a
 * time. It gives the references of the parts and the counts of doubts, in types that Kryo knows.
 */
record SaveTask(
    Encoding encoding,
    RecordFraming framing,
    List<String> names,
    List<String> keys,
    Location staging,
    SerializableConfiguration conf)
    implements FlatMapFunction<Iterator<Row>, Tuple2<String[], long[]>> {
  private static final int BUFFER = 128 * 1024;

  @Override
  public Iterator<Tuple2<String[], long[]>> call(Iterator<Row> rows) throws IOException {
    FramedWriter writer = new FramedWriter(encoding, framing);
    Stores stores = HadoopStore.stores(conf.value());
    OutputMetrics metrics = TaskContext.get().taskMetrics().outputMetrics();
    ByteBuilder out = new ByteBuilder();
    List<String> parts = new ArrayList<>();
    long number = 0;
    long bytes = 0;
    for (Row row = rows.hasNext() ? rows.next() : null; row != null; ) {
      Row first = row;
      try (PartFile part = PartFile.create(staging, stores)) {
        for (boolean more = true; more && row != null; ) {
          encode(row, ++number, writer, out);
          row = rows.hasNext() ? rows.next() : null;
          more = row != null && sameFolder(first, row);
          if (out.size() >= BUFFER || !more) {
            part.stream().write(out.array(), 0, out.size());
            bytes += out.size();
            out.truncate(0);
            metrics.setBytesWritten(bytes);
            metrics.setRecordsWritten(number);
          }
        }
        parts.add(folder(first) + part.finish());
      }
    }
    return List.of(new Tuple2<>(parts.toArray(String[]::new), writer.record.doubts.counts()))
        .iterator();
  }

  private boolean sameFolder(Row one, Row other) {
    for (int i = names.size(); i < names.size() + keys.size(); i++) {
      if (!Objects.equals(one.get(i), other.get(i))) {
        return false;
      }
    }
    return true;
  }

  private String folder(Row row) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < keys.size(); i++) {
      String value = row.getString(names.size() + i);
      path.append(ExternalCatalogUtils.getPartitionPathString(keys.get(i), value)).append('/');
    }
    return path.toString();
  }

  private void encode(Row row, long number, FramedWriter writer, ByteBuilder out) {
    try {
      writer.record.row.set(members(names, row));
      writer.write(out);
    } catch (Failure e) {
      throw Failure.data(
          "partition %s, row %s%s, %s"
              .formatted(
                  TaskContext.getPartitionId(),
                  number,
                  keys.isEmpty() ? "" : " (in " + folder(row) + ")",
                  e.getMessage()));
    }
  }

  private static Map<String, @Nullable Object> members(List<String> names, Row row) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      if (members.containsKey(names.get(i))) {
        throw Failure.data("column " + names.get(i) + ": it is given twice; leave one out");
      }
      members.put(names.get(i), plain(row.get(i)));
    }
    return members;
  }

  /** Spark's rows and sequences as maps and lists. */
  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Row row) {
      return members(Arrays.asList(row.schema().fieldNames()), row);
    } else if (value instanceof scala.collection.Iterable<?> sequence) {
      List<@Nullable Object> elements = new ArrayList<>();
      for (scala.collection.Iterator<?> each = sequence.iterator(); each.hasNext(); ) {
        elements.add(plain(each.next()));
      }
      return elements;
    }
    return value;
  }
}
