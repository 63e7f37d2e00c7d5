package dev.bytemill.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Encoders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Parquet and SQL rows are decoded a column at a time, which must report what a row at a time
 * reports.
 */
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

  @Test
  void sqlNamesTheFirstFaultInTheFile() {
    Path in = Data.file(dir, "in", Data.hex("1C2C".repeat(700) + "3CFF" + "FF4C"));
    DataFrameReader reader =
        Tool.session().read().format("bytemill").option("layout", "a:packed(1,0),b:packed(1,0)");
    assertThatThrownBy(() -> reader.load(in.toString()).collectAsList())
        .hasMessageContaining("record 700, offset 1401, field b");
  }

  @Test
  void sqlGivesEveryRecordOfManyBatches() {
    ByteBuffer bytes = ByteBuffer.allocate(20_000 * 6);
    IntStream.range(0, 20_000).forEach(i -> bytes.putShort((short) (i % 3)).putInt(i));
    String in = Data.file(dir, "in", bytes.array()).toString();
    DataFrameReader reader =
        Tool.session().read().format("bytemill").option("layout", "kind:i16be,n:i32be");
    assertThat(reader.load(in).select("n").as(Encoders.INT()).collectAsList())
        .isEqualTo(IntStream.range(0, 20_000).boxed().toList());
    assertThat(
            reader
                .option("where", "kind=1")
                .load(in)
                .select("n")
                .as(Encoders.INT())
                .collectAsList())
        .isEqualTo(IntStream.range(0, 20_000).filter(i -> i % 3 == 1).boxed().toList());
  }
}
