package dev.bytemill.sql.write;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Doubts;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.publish.PartDirectory;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.commit.Leftovers;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.job.records.RecordSpec;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.sql.option.SourceOptions;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.util.SerializableConfiguration;
import scala.Tuple2;

/** Saves a DataFrame as a directory of records, with a part for each task and folder with rows. */
public final class RecordSaver {

  private final SaveMode mode;
  private final boolean onlyNew;
  private final boolean dynamic;
  private final SourceOptions options;
  private final Decoding records;
  private final WrittenColumns columns;

  private RecordSaver(Dataset<Row> data, SaveMode mode, SaveOptions given) {
    this.mode = mode;
    this.onlyNew = mode == SaveMode.ErrorIfExists || mode == SaveMode.Ignore;
    this.dynamic = mode == SaveMode.Overwrite && given.dynamic();
    this.options = new SourceOptions(given.shared());
    RecordSpec spec = options.query.records();
    if (!spec.given() || options.paths().size() != 1 || spec.header() + spec.footer() > 0) {
      throw Failure.usage(
          "to write records, give one path and a layout, copybook, c-header or dtype, and no header"
              + " or footer; saveAsTable drops these options, so use CREATE TABLE and insertInto");
    }
    this.records =
        spec.decoding(
            spec.layout(
                new TextFile(options.stores(), file -> {}, SourceOptions::warn), () -> null));
    this.columns = WrittenColumns.of(data, given.partitionBy(), records.layout());
  }

  public static void save(Dataset<Row> data, SaveMode mode, Map<String, String> given) {
    RecordSaver saver = new RecordSaver(data, mode, SaveOptions.of(given, data.sparkSession()));
    String path = saver.options.qualified(saver.options.paths().get(0));
    if (saver.saveTo(path, mode + data.schema().json() + String.join("/", saver.columns.keys()))) {
      try {
        data.sparkSession().catalog().refreshByPath(path);
      } catch (Exception e) {
        // The rows are committed, so a caller who saw a failure and tried again would double them.
        SourceOptions.warn(
            path
                + ": it is written, but cached data from it may be stale; uncache that ("
                + e
                + ")");
      }
    }
  }

  /** Returns false if the mode says to leave what is there. */
  private boolean saveTo(String path, String command) {
    Publisher publisher = new Publisher(options.stores(), !onlyNew, command);
    Target target = publisher.target(path);
    try (publisher) {
      PartDirectory directory = open(target, publisher);
      Doubts doubts = new Doubts();
      List<String> parts = stage(directory, doubts);
      if (mode == SaveMode.Append) {
        directory.append(parts, columns.escapedKeys(), "bin");
      } else {
        directory.commit(parts, "bin");
      }
      publisher.completed();
      doubts.warn(warning -> SourceOptions.warn(target.name() + ": " + warning));
      return true;
    } catch (IOException | Failure e) {
      if (!onlyNew
          || !(e instanceof FileAlreadyExistsException
              || e.getCause() instanceof FileAlreadyExistsException)) {
        throw e instanceof IOException cause ? Failure.writing(target.name(), cause) : (Failure) e;
      } else if (mode == SaveMode.ErrorIfExists) {
        throw Failure.output(
            target.name() + ": it exists; use the mode overwrite, append or ignore");
      }
      return false;
    }
  }

  /** Makes every check of the target that can be made before the work. */
  private PartDirectory open(Target target, Publisher publisher) throws IOException {
    if (onlyNew) {
      Leftovers earlier = publisher.leftovers(target);
      if (target.existing() != null && !earlier.made(target.named(), name -> false)) {
        throw new FileAlreadyExistsException(target.name());
      } else if (earlier.interrupted() && !earlier.settled()) {
        // Two writers of one schema have one command, so the record need not be of a failed run.
        throw new IOException(
            "a run on another machine may be committing to it; if that failed, use the mode"
                + " overwrite");
      }
    }
    try {
      options.stores().of(target.location()).makeDirectories(target.location().parent());
    } catch (FileAlreadyExistsException e) {
      // Without the cause, which would say that the target exists.
      throw Failure.output(
          target.name() + ": " + e.getFile() + " is not a directory; name another");
    }
    if (mode == SaveMode.Append) {
      PartDirectory directory = PartDirectory.forAppending(target, publisher);
      directory.checkKeys(columns.escapedKeys());
      return directory;
    }
    PartDirectory directory = new PartDirectory(target, publisher, null);
    if (dynamic && (!columns.keys().isEmpty() || directory.isPartitioned())) {
      throw Failure.usage(
          target.name()
              + ": partitionOverwriteMode dynamic is not supported; overwrite the folder of each"
              + " partition, or set it to static to replace all partitions");
    }
    return directory;
  }

  private List<String> stage(PartDirectory directory, Doubts doubts) {
    SaveTask task =
        new SaveTask(
            options.query.records().encoding(records),
            records.framing(),
            columns.names(),
            columns.keys(),
            directory.parts().folder(),
            new SerializableConfiguration(options.taskConf()));
    List<String> parts = new ArrayList<>();
    // Spark gives one result for each partition, however many attempts have written its parts.
    for (Tuple2<String[], long[]> result :
        columns.rows().toJavaRDD().mapPartitions(task).collect()) {
      parts.addAll(List.of(result._1()));
      doubts.addAll(result._2());
    }
    return parts;
  }
}
