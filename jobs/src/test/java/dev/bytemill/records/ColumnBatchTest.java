package dev.bytemill.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parquet is decoded a column at a time, and must report what a row at a time reports. */
class ColumnBatchTest {
  @TempDir Path dir;

  @Test
  void theFirstFaultInTheFileIsReportedAndAllAreCounted() {
    Path in = Data.file(dir, "in", Data.hex("1C2C".repeat(700) + "3CFF" + "FF4C"));
    String line = "records --layout a:packed(1,0),b:packed(1,0) % --output ";
    Tool.run(line + "%", in, dir.resolve("bad.parquet")).said(3, "record 700", "field b");
    Tool.run(line + "% --invalid null", in, dir.resolve("out.parquet")).said(0, "2 ");
    assertThat(Tool.session().read().parquet(dir + "/out.parquet").toJSON().collectAsList())
        .hasSize(702)
        .endsWith("{\"a\":1,\"b\":2}", "{\"a\":3}", "{\"b\":4}");
  }
}
