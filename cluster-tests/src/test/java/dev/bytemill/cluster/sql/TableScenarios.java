package dev.bytemill.cluster.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tables in the catalog, and temporary views. */
final class TableScenarios extends SqlScenario {
  public void aTableIsAlteredFilledAndDropped() throws IOException {
    Path layout = Files.writeString(dir.resolve("layout"), "n:i8");
    file("data/a", 1, 2);
    sql.sql(
        "CREATE TABLE t USING bytemill OPTIONS (path '%s/data', layout_file '%s')"
            .formatted(dir, layout));
    assertThat(rows(sql.read().option("first", "1").table("t"))).containsExactly("2");
    sql.sql("ALTER TABLE t SET TBLPROPERTIES ('team' = 'x')");
    sql.sql("INSERT INTO t VALUES (3)");
    assertThat(rows("SELECT * FROM t WHERE n > 1")).containsExactly("2", "3");
    if (sql.version().startsWith("4")) {
      assertThat(rows("SELECT offset, _metadata.file_name FROM t WHERE n = 2"))
          .containsExactly("1 a");
    }
    Files.delete(layout);
    sql.sql("DROP TABLE t");
    assertThat(sql.catalog().tableExists("t")).isFalse();
  }

  public void aPartitionedTableIsWrittenAndPruned() throws IOException {
    sql.sql(
        ("CREATE TABLE p (n smallint, site string) USING bytemill PARTITIONED BY (site)"
                + " OPTIONS (path '%s/data', layout 'n:i16')")
            .formatted(dir));
    sql.sql("INSERT INTO p VALUES (9, 'old')");
    sql.sql("INSERT OVERWRITE p VALUES (1, '007'), (2, 'b')");
    assertThatThrownBy(() -> sql.sql("INSERT OVERWRITE p SELECT n, raise_error('stop') FROM p"));
    assertThat(rows("SELECT * FROM p")).containsExactly("1 007", "2 b");
    file("data/site=odd/x", 1);
    assertThat(rows("SELECT n FROM p WHERE site IN ('007', 'c')")).containsExactly("1");
    sql.sql("DROP TABLE p");
  }

  public void aManagedTableNeedsNoPath() {
    sql.sql("CREATE TABLE m USING bytemill OPTIONS (layout 'n:i8')");
    sql.sql("INSERT INTO m VALUES (4)");
    assertThat(rows("SELECT * FROM m")).containsExactly("4");
    sql.sql("DROP TABLE m");
  }

  public void saveAsTableSaysWhatToUseInstead() {
    assertThatThrownBy(
            () ->
                sql.range(1)
                    .write()
                    .format("bytemill")
                    .option("layout", "id:i64")
                    .saveAsTable("saved"))
        .hasMessageContaining("insertInto");
  }

  public void aFolderNeverLosesItsNameToAHiddenColumn() throws IOException {
    assertThatThrownBy(
            () ->
                sql.sql("SELECT 1 n, 'x' path")
                    .write()
                    .format("bytemill")
                    .option("layout", "n:i8")
                    .partitionBy("path")
                    .save(dir + "/out"))
        .hasMessageContaining("hidden column");
    file("in/offset=5/a", 1);
    assertThatThrownBy(
            () ->
                sql.read()
                    .format("bytemill")
                    .option("layout", "n:i8")
                    .option("basePath", dir + "/in")
                    .load(dir + "/in"))
        .hasMessageContaining("hidden column");
  }

  public void aViewIsNeverOverwrittenBySpark() throws IOException {
    file("a", 1);
    sql.sql(
        "CREATE TEMPORARY VIEW v USING bytemill OPTIONS (path '%s', layout 'n:i8')".formatted(dir));
    assertThatThrownBy(() -> sql.sql("INSERT OVERWRITE v VALUES (2)"))
        .hasMessageContaining("only for reading");
    assertThat(rows("SELECT * FROM v")).containsExactly("1");
  }
}
