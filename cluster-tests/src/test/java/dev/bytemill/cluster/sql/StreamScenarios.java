package dev.bytemill.cluster.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;

/** Streams over a landing folder. Each run is a restart. */
final class StreamScenarios extends SqlScenario {
  private List<String> run(Dataset<Row> stream) throws TimeoutException, StreamingQueryException {
    // DataStreamWriter.option has another signature in Spark 3.5.
    sql.conf().set("spark.sql.streaming.checkpointLocation", dir + "/checkpoints");
    stream
        .writeStream()
        .format("parquet")
        .queryName("landing")
        .trigger(Trigger.AvailableNow())
        .start(dir + "/out")
        .awaitTermination();
    return rows(sql.read().schema(stream.schema()).parquet(dir + "/out"));
  }

  public void eachNewFileGivesItsRecordsOnce() throws Exception {
    Files.createDirectory(dir.resolve("in"));
    String path = sql.version().startsWith("4") ? "_metadata.file_path" : "input_file_name()";
    Dataset<Row> stream =
        sql.readStream()
            .format("bytemill")
            .schema("n tinyint, day int")
            .options(Map.of("layout", "n:i8", "maxFilesPerTrigger", "1", "exclude", "*.tmp"))
            .load(dir + "/in")
            .selectExpr("n", "day", "substring_index(" + path + ", '/', -1) AS name");
    assertThat(run(stream)).isEmpty();
    file("in/day=1/a", 1, 2);
    file("in/day=1/b._COPYING_", 9);
    file("in/day=1/b.tmp", 9);
    assertThat(run(stream)).containsExactly("1 1 a", "2 1 a");
    Files.setLastModifiedTime(file("in/day=2/old [1]", 3), FileTime.fromMillis(1_000_000_000_000L));
    assertThat(run(stream)).containsExactly("1 1 a", "2 1 a", "3 2 old%20%5B1%5D");
  }

  public void namesWithWildcardsAreReadOnce() throws Exception {
    file("in/a", 1);
    file("in/b[1]", 2);
    file("in/c{2}", 3);
    assertThat(run(sql.readStream().format("bytemill").option("layout", "n:i8").load(dir + "/in")))
        .containsExactly("1", "2", "3");
  }

  public void aStreamGivesHits() throws Exception {
    Path in = file("in/a", 0, 0xCA, 0xFE);
    Dataset<Row> hits = sql.readStream().format("bytemill").option("hex", "CAFE").load(dir + "/in");
    assertThat(run(hits)).containsExactly(in + " 1 2 CAFE");
  }
}
