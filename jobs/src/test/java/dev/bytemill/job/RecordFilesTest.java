package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordFilesTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"direct", "spark"})
  void fourSplitsGiveOneFileOrOrderedParts(String engine) throws IOException {
    Path in = Data.file(dir, "in", Data.hex("01 02 03 04"));
    String records = "records --layout n:u8 --split-size 1 --engine % % % %";
    Tool.run(records, engine, "--output", dir.resolve("one"), in).ok();
    assertThat(Files.readString(dir.resolve("one"))).isEqualTo("n\r\n1\r\n2\r\n3\r\n4\r\n");
    Tool.run(records, engine, "--output-dir", dir.resolve("parts"), in).ok();
    assertThat(Data.names(dir.resolve("parts")))
        .containsExactly(
            "_SUCCESS", "part-00000.csv", "part-00001.csv", "part-00002.csv", "part-00003.csv");
    assertThat(Files.readString(dir.resolve("parts/part-00002.csv"))).isEqualTo("n\r\n3\r\n");
    Tool.run(records, engine, "--output-dir", dir.resolve("parts"), in).said(3, "--overwrite");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output", "--output-dir"})
  void parquetReadsBackInSparkSql(String option) {
    String record = "FFFFFFFFFFFFFFFF FF FFFFFFFF 12345D 0100FFFF 0000C03F 3D61 00FF";
    Path in = Data.file(dir, "in", Data.hex(record + record.replace("12345D", "1A345D")));
    Tool.run(
            "records --layout % --format parquet --invalid null --split-size 1 % % %",
            "a:u64,b:i8,c:u32,d:packed(5,2),e:i16[2],f:f32,g:char(2),h:bytes(2)",
            option,
            dir.resolve("out"),
            in)
        .said(0, "1 invalid");
    Dataset<Row> table = Tool.session().read().parquet(dir.resolve("out").toString());
    assertThat(table.schema().catalogString())
        .isEqualTo(
            "struct<a:decimal(20,0),b:tinyint,c:bigint,d:decimal(5,2),e:array<smallint>,f:float,g:string,h:binary>");
    assertThat(table.toJSON().collectAsList())
        .containsExactlyInAnyOrder(
            "{\"a\":18446744073709551615,\"b\":-1,\"c\":4294967295,\"d\":-123.45,\"e\":[1,-1],\"f\":1.5,\"g\":\"=a\",\"h\":\"AP8=\"}",
            "{\"a\":18446744073709551615,\"b\":-1,\"c\":4294967295,\"e\":[1,-1],\"f\":1.5,\"g\":\"=a\",\"h\":\"AP8=\"}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output", "--output-dir", "--format parquet --output"})
  void aFailedExportLeavesNothing(String option) throws IOException {
    Path in = Data.file(dir, "in", Data.hex("1C 2C 3C AA"));
    Tool.run(
            "records --layout n:packed(1) --split-size 1 " + option + " % %",
            dir.resolve("out"),
            in)
        .said(3, "record 3");
    assertThat(Data.names(dir)).containsExactly("in");
  }

  @Test
  void aParquetFileIsWrittenAgainFromACheckpoint() throws IOException {
    Path in = Data.file(dir, "in", Data.hex("1C 2C AA"));
    String records =
        "records --layout n:packed(1) --split-size 1 --format parquet --output % --checkpoint % %";
    for (int run = 0; run < 2; run++) {
      Tool.run(records, dir.resolve("out"), dir.resolve("state"), in).said(3, "record 2");
    }
    Data.file(dir, "in", Data.hex("1C 2C 3C"));
    Tool.run(records, dir.resolve("out"), dir.resolve("state"), in).ok();
    assertThat(Tool.session().read().parquet(dir + "/out").count()).isEqualTo(3);
    assertThat(Data.names(dir)).containsExactly("in", "out", "state");
  }

  @Test
  void aRerunKeepsThePartsOfUnchangedFiles() throws IOException {
    Data.file(dir, "in/a", Data.hex("01 02"));
    String records =
        "records --layout n:u8 --format jsonl --overwrite --output-dir % --checkpoint % --summary %"
            + " %";
    Object[] paths = {
      dir.resolve("out"), dir.resolve("state"), dir.resolve("s"), dir.resolve("in")
    };
    Tool.run(records, paths).ok();
    Data.file(dir, "in/b", Data.hex("03"));
    Tool.run(records, paths).ok();
    assertThat(Shell.bash(dir, "cat out/part-*").numbers("n")).containsExactly(1L, 2L, 3L);
    assertThat(Result.json(dir.resolve("s")).get("bytes_reused").asInt()).isEqualTo(2);
  }
}
