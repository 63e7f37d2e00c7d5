package dev.bytemill.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.api.BytemillFunctions;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The function and the source give the same rows, good and bad. */
@Tag("slow")
class DecodeFunctionTest {
  private static final String BOOK =
      "01 R. 05 A PIC 99. 05 G. 10 B PIC 9V9. 10 T PIC 9 OCCURS 2. 05 S PIC XX.";
  private static final Map<String, String> KEEP =
      Map.of("copybook-text", BOOK, "charset", "UTF-8", "invalid", "keep");

  @TempDir Path dir;

  private static Dataset<Row> source(Path file, Map<String, String> options) {
    return Tool.session().read().format("bytemill").options(options).load(file.toString());
  }

  /** The session's own extension has to supply the function. */
  private static String call(String value, String options) {
    return Tool.session()
        .newSession()
        .sql("SELECT bytemill_decode(%s, map(%s)) AS r".formatted(value, options))
        .toJSON()
        .first();
  }

  @Test
  void everyTypeIsAsTheSourceGivesIt() {
    byte[] bytes = new byte[56 * 200];
    new Random(1).nextBytes(bytes);
    Path file = Data.file(dir, "in", bytes);
    Map<String, String> options =
        Map.of(
            "layout",
            "a:i8, b:i16, c:i32, d:i64, e:u64, g:{f:f32, h:f64}[2], p:packed(3,1), t:char(2),"
                + " y:bytes(4), o:bool",
            "invalid",
            "keep");
    Dataset<Row> expected = source(file, options);
    Dataset<Row> decoded =
        source(file, Map.of("record-length", "56"))
            .select(BytemillFunctions.decode(functions.col("bytes"), options).as("r"))
            .select("r.*");
    assertThat(decoded.schema()).isEqualTo(expected.schema());
    assertThat(decoded.toJSON().collectAsList())
        .hasSize(200)
        .isEqualTo(expected.toJSON().collectAsList());
  }

  @Test
  void aPrunedQueryHasTheSameFaultsAndTheWriterGivesTheBytesBack() {
    String data = "123456ok" + "12345xno" + "x2x456no";
    Dataset<Row> rows = source(Data.file(dir, "in", data), KEEP);
    List<Row> all = rows.collectAsList();
    assertThat(all.stream().map(row -> row.isNullAt(3))).containsExactly(true, false, false);
    assertThat(rows.select("S", "_error").collectAsList().stream().map(row -> row.get(1)))
        .containsExactlyElementsOf(all.stream().map(row -> row.get(3)).toList());
    assertThat(rows.where("_error IS NOT NULL").count()).isEqualTo(2);
    assertThat(rows.selectExpr("string(_raw)").collectAsList().stream().map(row -> row.get(0)))
        .containsExactly(null, "12345xno", "x2x456no");
    rows.write().format("bytemill").options(KEEP).save(dir + "/out");
    assertThat(Shell.bash(dir, "cat out/*.bin").text()).isEqualTo(data);
  }

  @Test
  void aValueOfTheWrongLengthFollowsTheOptions() {
    String header = "'c-header-text', 'struct s { short a; char b; char c; };', 'struct', 's'";
    assertThat(call("X'01000203'", header)).isEqualTo("{\"r\":{\"a\":1,\"b\":2,\"c\":3}}");
    assertThat(call("NULL", header)).isEqualTo("{}");
    assertThat(call("X'0100'", header + ", 'short', 'pad'")).isEqualTo("{\"r\":{\"a\":1}}");
    assertThat(call("X'0100'", header + ", 'invalid', 'null'")).isEqualTo("{\"r\":{}}");
    assertThat(call("X'0100020304'", header + ", 'invalid', 'keep'"))
        .contains("has 5 bytes", "AQACAwQ=");
    assertThatThrownBy(() -> call("X'0100'", header)).hasMessageContaining("has 2 bytes");
  }

  @Test
  void whatCannotApplyIsRefused() {
    assertThatThrownBy(() -> call("X'01'", "'layout', 'a:u8', 'framing', 'rdw'"))
        .hasMessageContaining("'framing' is not an option");
    assertThatThrownBy(() -> call("'text'", "'layout', 'a:u8'")).hasMessageContaining("binary");
    assertThatThrownBy(() -> call("X'01'", "'layout', string(rand())"))
        .hasMessageContaining("constant");
    assertThatThrownBy(() -> call("X'01'", "'record-length', '1'"))
        .hasMessageContaining("give layout");
    assertThatThrownBy(() -> call("X'01'", "'copybook-text', '01 R PIC Q.'"))
        .hasMessageContaining("bytemill_decode: copybook-text");
    assertThatThrownBy(() -> call("X'01'", "'copybook-text', 'a', 'copybook', 'b'"))
        .hasMessageContaining("only one");
  }
}
