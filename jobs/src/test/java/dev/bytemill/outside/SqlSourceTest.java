package dev.bytemill.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlSourceTest {
  @TempDir Path dir;

  private static Dataset<Row> read(Path path, String... options) {
    org.apache.spark.sql.DataFrameReader reader = Tool.session().read().format("bytemill");
    for (String option : options) {
      reader = reader.option(option.split("=", 2)[0], option.split("=", 2)[1]);
    }
    return reader.load(path.toString());
  }

  private static List<String> rows(Dataset<Row> table) {
    return table.collectAsList().stream().map(row -> row.mkString(" ")).toList();
  }

  @Test
  void queriesARecordFileOverTwoGibibytes() throws IOException {
    Path in =
        Data.sparse(
            dir.resolve("in"), 3L << 30, Data.hex("05000000 6162"), 0, 1L << 31, (3L << 30) - 64);
    SparkSession sql = Tool.session();
    sql.sql(
        "CREATE OR REPLACE TEMPORARY VIEW big USING bytemill OPTIONS (path '"
            + in
            + "', layout 'n:i32, s:char(2)', record_length '64', with_position 'true')");
    assertThat(rows(sql.sql("SELECT sum(n), count(*) FROM big")))
        .containsExactly("15 " + (3L << 24));
    Dataset<Row> one = sql.sql("SELECT offset, s FROM big WHERE record >= 33554432 LIMIT 1");
    assertThat(rows(one)).containsExactly("2147483648 ab");
    assertThat(one.queryExecution().executedPlan().toString())
        .contains("ColumnarToRow", "ReadBytes: 64,")
        .doesNotContain("n#");
  }

  @Test
  void columnsAreThoseOfTheParquetExport() {
    String layout =
        "a:u64, b:i8[2], c:u16, d:packed(1)[2], e:i64(3), f:f32, g:char(2)[2], h:bytes(2),"
            + " i:i32(1), j:f64, k:i16, l:zoned(1)";
    Path in =
        Data.file(dir, "in", Data.from(new Random(25), Data.hex("00 1c 2d f1 41 ff"), 47 * 20_000));
    Result export =
        Tool.run(
            "records --layout % --invalid null --with-position --format parquet --output % %",
            layout, dir.resolve("out"), in);
    assertThat(export.exitCode()).isZero();
    assertThat(export.errors().lines()).hasSize(2).first().asString().contains("invalid");
    Dataset<Row> exported = Tool.session().read().parquet(dir + "/out");
    Dataset<Row> ours =
        read(
            in,
            "layout=" + layout,
            "invalid=null",
            "with-position=true",
            "trim=false",
            "splitSize=400K");
    assertThat(ours.schema()).isEqualTo(exported.schema());
    assertThat(ours.toJSON().collectAsList())
        .hasSize(20_000)
        .isEqualTo(exported.toJSON().collectAsList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "layout=n:u8[3] header=2 first=1 with-position=true",
        "chunk-size=4 offset=1",
        "pattern=6161 context=2"
      })
  void pushedFiltersKeepExactlyTheRowsThatTheyName(String options) {
    Data.file(dir, "a", "aaaaaaabaaaaaaaaaaaa");
    Data.file(dir, "b", "aaaaaaaa");
    Dataset<Row> table = read(dir, (options + " split-size=5").split(" "));
    Dataset<Row> plain = Tool.session().createDataFrame(table.collectAsList(), table.schema());
    for (String filter :
        List.of(
            "offset > 5 AND offset <= 13",
            "offset = 5",
            "offset >= 6 AND offset < 8",
            "offset IN (1, 5, 17)",
            "offset < -3",
            "offset > 9223372036854775806",
            "path = '" + dir + "/b'",
            options.startsWith("layout") ? "record BETWEEN 0 AND 2" : "offset >= 0")) {
      assertThat(table.where(filter).toJSON().collectAsList())
          .as(filter)
          .isEqualTo(plain.where(filter).toJSON().collectAsList());
    }
    assertThat(table.limit(6).toJSON().collectAsList())
        .isEqualTo(plain.toJSON().collectAsList().subList(0, 6));
  }

  @Test
  void givesHitsAndChunks() {
    byte[] bytes = Data.random(26, 2_500_000);
    Path in = Data.file(dir, "in", bytes);
    assertThat(
            read(in, "pattern=CA FE", "split-size=99999")
                .select("offset")
                .as(Encoders.LONG())
                .collectAsList())
        .isEqualTo(Data.occurrences(bytes, Data.hex("CAFE")));
    List<byte[]> chunks =
        read(in, "split-size=99999").select("content").as(Encoders.BINARY()).collectAsList();
    assertThat(chunks).hasSize(3);
    assertThat(chunks.stream().reduce(new byte[0], BinaryCodec::concat)).isEqualTo(bytes);
    assertThat(
            rows(read(Data.file(dir, "t", "a Key"), "text=key", "ignore-case=true").drop("path")))
        .containsExactly("2 3 key");
  }

  @Test
  void aFieldMayBeNamedLikeAPositionAndDataMayBeCompressed() {
    Shell.bash(dir, "printf '\\5\\0\\7\\0' | gzip >in").ok();
    Dataset<Row> table = read(dir.resolve("in"), "layout=offset:u16", "decompress=true");
    assertThat(rows(table.where("offset > 6"))).containsExactly("7");
    assertThat(rows(table.where("record = 0"))).containsExactly("5");
    assertThatThrownBy(() -> read(dir.resolve("in"), "layout=n:u24", "decompress=true").count())
        .hasMessageContaining("1 bytes are left");
  }

  @Test
  void wrongOptionsAndSizesAreNamed() {
    Path in = Data.file(dir, "in", "abc");
    assertThatThrownBy(() -> read(in, "layuot=n:u8"))
        .hasMessageContainingAll("layuot", "layout-file");
    assertThatThrownBy(() -> read(in, "header=1")).hasMessageContaining("header does not apply");
    assertThatThrownBy(() -> read(in, "layout=n:u16").count())
        .hasMessageContaining("size 3 does not fit");
  }

  @Test
  void aTableInTheCatalogCanBeQueried() {
    SparkSession sql = Tool.session();
    sql.sql(
        "CREATE TABLE kept USING bytemill COMMENT 'two' OPTIONS (path '"
            + Data.file(dir, "kept", "\1\2")
            + "', layout 'n:u8')");
    try {
      assertThat(sql.sql("SELECT sum(n) FROM kept").first().getLong(0)).isEqualTo(3);
    } finally {
      sql.sql("DROP TABLE kept");
    }
  }

  @Test
  void aSmallFileIsBroadcastAndALargeOneIsNot() throws IOException {
    for (long size : new long[] {100, 1L << 30}) {
      Dataset<Row> file =
          Tool.session()
              .read()
              .format("bytemill")
              .option("layout", "id:i32")
              .load(Data.sparse(dir.resolve("joined"), size, new byte[0]).toString());
      String plan =
          Tool.session()
              .range(1L << 40)
              .join(file, "id")
              .queryExecution()
              .executedPlan()
              .toString();
      assertThat(plan.contains("BroadcastHashJoin")).as(plan).isEqualTo(size == 100);
    }
  }
}
