package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkSubmitIT {
  @Test
  void theJarRunsOnRealExecutors(@TempDir Path dir) throws IOException {
    byte[] bytes = Data.random(10, 3_000_000);
    Data.file(dir, "in", bytes);
    Result result =
        Shell.submit(
            dir,
            Shell.SPARK_HOME,
            "2.13",
            List.of(
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.executor.extraJavaOptions=" + Shell.VECTORS,
                Shell.JAR.toString()),
            Tool.words("search -x CAFE --split-size 400001 --format jsonl --summary s in"));
    assertThat(result.exitCode()).as(result.errors()).isZero();
    assertThat(result.numbers("offset"))
        .isNotEmpty()
        .isEqualTo(Data.occurrences(bytes, Data.hex("CAFE")));
    JsonNode summary = Result.json(dir.resolve("s"));
    assertThat(summary.get("engine").asText()).isEqualTo("spark");
    assertThat(summary.get("partitions").asInt()).isEqualTo(8);
    assertThat(summary.get("vector").asBoolean()).isTrue();
  }
}
