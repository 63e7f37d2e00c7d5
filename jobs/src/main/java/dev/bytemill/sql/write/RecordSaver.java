package dev.bytemill.sql.write;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Encoding;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.publish.PartDirectory;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.job.records.RecordSpec;
import dev.bytemill.kernel.encode.FramedWriter;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.RecordFraming;
import dev.bytemill.sql.option.SourceOptions;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Saves a DataFrame as a directory of records, with a part for each partition that has rows. */
public record RecordSaver(
    Encoding encoding, RecordFraming framing, Location folder, SerializableConfiguration conf)
    implements FlatMapFunction<Iterator<Row>, String> {
  private static final Logger LOG = LoggerFactory.getLogger(RecordSaver.class);

  public static void save(Dataset<Row> data, SaveMode mode, Map<String, String> given) {
    SourceOptions options = new SourceOptions(given);
    RecordSpec spec = options.query.records();
    if (!spec.given() || options.paths().size() != 1 || spec.header() + spec.footer() > 0) {
      throw Failure.usage(
          "to write records, give one path and a layout, copybook, c-header or dtype, and no header"
              + " or footer");
    }
    Stores stores = options.stores();
    Decoding records = spec.decoding(spec.layout(new TextFile(stores), () -> null));
    boolean replaces = mode == SaveMode.Overwrite || mode == SaveMode.Append;
    Publisher publisher = new Publisher(stores, replaces, mode + data.schema().json());
    Target target = publisher.target(options.qualified(options.paths().get(0)));
    try (publisher) {
      if (!replaces
          && target.existing() != null
          && !publisher.leftovers(target).made(target.named(), name -> false)) {
        throw new FileAlreadyExistsException(target.name());
      }
      stores.of(target.location()).makeDirectories(target.location().parent());
      PartDirectory directory = new PartDirectory(target, publisher, null);
      // Spark gives one result for each partition, however many attempts have written a part.
      List<String> parts =
          data.toJavaRDD()
              .mapPartitions(
                  new RecordSaver(
                      spec.encoding(records),
                      records.framing(),
                      directory.parts().folder(),
                      new SerializableConfiguration(options.taskConf())))
              .collect();
      if (mode == SaveMode.Append) {
        directory.append(parts, "bin");
      } else {
        directory.commit(parts, "bin");
      }
      publisher.completed();
    } catch (IOException | Failure e) {
      if (replaces
          || !(e instanceof FileAlreadyExistsException
              || e.getCause() instanceof FileAlreadyExistsException)) {
        throw e instanceof IOException cause ? Failure.writing(target.name(), cause) : (Failure) e;
      } else if (mode == SaveMode.ErrorIfExists) {
        throw Failure.output(
            target.name() + ": it exists; use the mode overwrite, append or ignore");
      }
    }
  }

  @Override
  public Iterator<String> call(Iterator<Row> rows) throws IOException {
    if (!rows.hasNext()) {
      return Collections.emptyIterator();
    }
    FramedWriter writer = new FramedWriter(encoding, framing);
    ByteBuilder out = new ByteBuilder();
    try (PartFile part = PartFile.create(folder, HadoopStore.stores(conf.value()))) {
      for (long number = 1; rows.hasNext(); number++) {
        Row row = rows.next();
        try {
          writer.record.row.set((Map<?, ?>) requireNonNull(plain(row)));
          writer.write(out);
        } catch (Failure e) {
          throw Failure.data(
              "partition "
                  + TaskContext.getPartitionId()
                  + ", row "
                  + number
                  + ", "
                  + e.getMessage());
        }
        if (out.size() >= 128 * 1024 || !rows.hasNext()) {
          part.stream().write(out.array(), 0, out.size());
          out.truncate(0);
        }
      }
      writer.record.doubts.warn(
          warning -> LOG.warn("partition {}: {}", TaskContext.getPartitionId(), warning));
      return List.of(part.finish()).iterator();
    }
  }

  /** Spark's rows and sequences as maps and lists. */
  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Row row) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      for (int i = 0; i < row.length(); i++) {
        String name = row.schema().fields()[i].name();
        if (members.containsKey(name)) {
          throw Failure.data("column " + name + ": it is given twice; leave one out");
        }
        members.put(name, plain(row.get(i)));
      }
      return members;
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
