package dev.bytemill.sql.file;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.hadoop.SharedInputs;
import dev.bytemill.io.input.Globber;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.streaming.Offset;
import org.apache.spark.sql.connector.read.streaming.SupportsTriggerAvailableNow;
import org.apache.spark.sql.execution.datasources.FileIndex;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.binaryfile.BinaryFileFormat;
import org.apache.spark.sql.execution.streaming.Source;
import scala.Option;

/**
 * Spark's own stream of files, used only for its log of which files belong to which batch. Its
 * classes are reached by reflection, since their package and signatures differ between versions.
 */
public final class NewFiles {
  private static final String PACKAGE = "org.apache.spark.sql.execution.streaming.";

  /** Spark's default of a week silently drops a file that arrives with an older time of change. */
  private static final String ANY_AGE = "100000d";

  private final Source source;

  public NewFiles(FileListing listing, String checkpoint) {
    Map<String, String> options = listing.options().only(FileOptions.STREAMING);
    options.putAll(listing.options().filters());
    if (listing.paths().size() != 1) {
      throw Failure.usage("a stream reads one folder or glob; give one path");
    }
    String path = listing.paths().get(0);
    if (!path.matches("(?s).*[*?\\[{].*")) {
      // Spark would wait for a folder whose name is mistyped.
      new Globber(listing.stores()).resolve(SharedInputs.qualify(path, listing.conf()));
    }
    options.putIfAbsent("maxFileAge", ANY_AGE);
    options.put("recursiveFileLookup", "true");
    options.putAll(listing.hadoopOptions());
    source =
        (Source)
            create(
                "FileStreamSource",
                SparkSession.active(),
                listing.qualified(path).toString(),
                BinaryFileFormat.class.getName(),
                BinaryFileFormat.schema(),
                ScalaValues.toScala(List.of()),
                checkpoint,
                ScalaValues.toScala(options));
  }

  private static Object create(String name, Object... arguments) {
    try {
      Class<?> type;
      try {
        type = Class.forName(PACKAGE + "runtime." + name);
      } catch (ClassNotFoundException e) {
        type = Class.forName(PACKAGE + name);
      }
      return type.getConstructors()[0].newInstance(arguments);
    } catch (InvocationTargetException e) {
      throw Failure.usage(
          "the stream cannot start: " + Failure.reason(requireNonNull(e.getCause())));
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw unknownSpark(e);
    }
  }

  private static Failure unknownSpark(Exception cause) {
    return new Failure(
        Failure.Kind.USAGE,
        "this version of Spark streams files in an unknown way; use Spark 3.5 or 4",
        cause);
  }

  public static org.apache.spark.sql.execution.streaming.Offset offset(String json) {
    return (org.apache.spark.sql.execution.streaming.Offset) create("SerializedOffset", json);
  }

  public SupportsTriggerAvailableNow admission() {
    return (SupportsTriggerAvailableNow) source;
  }

  /** The files of the batches after {@code start}, up to {@code end}, even those that have gone. */
  public List<Path> between(Offset start, Offset end) {
    Dataset<Row> batch = source.getBatch(Option.apply(offset(start.json())), offset(end.json()));
    LogicalRelation relation = (LogicalRelation) batch.queryExecution().logical();
    FileIndex index = ((HadoopFsRelation) relation.relation()).location();
    try {
      // Spark repeats the whole batch for each name that has a wildcard character.
      return ScalaValues.toJava(FileIndex.class.getMethod("rootPaths").invoke(index), Path.class)
          .stream()
          .distinct()
          .toList();
    } catch (ReflectiveOperationException e) {
      throw unknownSpark(e);
    }
  }

  /** Lets Spark archive or delete the files up to an offset, if cleanSource asks for that. */
  public void commit(Offset end) {
    source.commit(offset(end.json()));
  }
}
