package dev.bytemill.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The one jar, with every command, on the oldest and the newest Spark. */
class SparkVersionsIT {
  private static final String COMMANDS =
      """
      search -t 45 --summary s in
      search -e 5[0-9]{2} in
      strings -t d --offset 2 in
      count -c -w --decompress in.gz
      stats --format csv --offset 8 in
      records --layout s:char(3) in
      records --layout n:u8,d:u64(2) --format parquet --output rows.parquet in
      encode --layout n:u8,d:u64(2) rows.parquet encoded
      checksum -a crc32c,crc32 in
      copy --verify in copy
      compare in copy
      replace -t 456 --with-text x in replaced
      generate --size 5 -t ab generated
      dump in
      inspect in
      carve --decompress in.gz --format csv --output carved
      checksum --unpack in.zip --output unpacked
      """;

  @TempDir Path dir;

  static Stream<Arguments> homes() {
    return Stream.of(
        Arguments.of(Shell.ROOT.resolve("cluster-tests/spark35/target/spark"), "2.12", false),
        Arguments.of(Shell.SPARK_HOME, "2.13", true));
  }

  /** Bytemill is on the executors' class path, and so cannot see the kernel from its own loader. */
  @ParameterizedTest
  @MethodSource("homes")
  void theManualsKernelRunsOnExecutors(Path home, String scala) throws IOException {
    byte[] bytes = new byte[40_000_000];
    bytes[1000] = 1;
    bytes[39_000_000] = 1;
    Data.file(dir, "in", bytes);
    String page = Files.readString(Shell.ROOT.resolve("docs/kernels.md"));
    String source = page.split("```(java)?\n", -1)[1];
    assertThat(source.lines().count()).isLessThan(40);
    Data.file(dir, "LongestRun.java", source);
    Shell.bash(
            dir,
            "'%sc' -proc:none -cp '%s:%s/jars/*' LongestRun.java && jar cf app.jar *.class && touch '%3$s/RELEASE'"
                .formatted(Shell.JAVA, Shell.JAR, home))
        .ok();
    List<String> options =
        List.of(
            "--master",
            "local-cluster[2,1,1024]",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.log.level=ERROR",
            "--conf",
            "spark.executor.extraClassPath=" + Shell.JAR,
            "--jars",
            Shell.JAR.toString(),
            "--class",
            "LongestRun",
            "app.jar");
    Result result = Shell.submit(dir, home, scala, options, List.of("in"));
    assertThat(result.exitCode()).as(result.errors()).isZero();
    assertThat(result.lines()).contains("in: " + (39_000_000 - 1001));
  }

  @ParameterizedTest
  @MethodSource("homes")
  void everyCommandRunsOnExecutors(Path home, String scala, boolean vector) throws IOException {
    Data.file(dir, "in", "123456789");
    Shell.bash(
            dir,
            "gzip -k in; jar cfM in.zip in; jar cf app.jar -C '"
                + Shell.ROOT
                + "/cluster-tests/target/test-classes' dev; touch '"
                + home
                + "/RELEASE'")
        .ok();
    Data.file(dir, "commands", COMMANDS);
    Files.copy(Shell.ROOT.resolve("docs/spark.md"), dir.resolve("spark.md"));
    String assertj = Assertions.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    Result result =
        Shell.submit(
            dir,
            home,
            scala,
            List.of(
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.log.level=ERROR",
                "--conf",
                "spark.executor.extraJavaOptions=" + Shell.VECTORS,
                "--conf",
                "spark.sql.shuffle.partitions=2",
                "--conf",
                "spark.sql.extensions=dev.bytemill.api.BytemillExtensions",
                "--jars",
                Shell.JAR + "," + assertj,
                "--class",
                EveryCommand.class.getName(),
                "app.jar"),
            List.of("commands"));
    assertThat(result.exitCode()).as(result.errors()).isZero();
    assertThat(result.text())
        .contains(
            "in:3:45\nin:4:567\n      2 3456789\n",
            "in.gz: bytes 9, words 1\n",
            "in,8,1,57,57.0,",
            "s\r\n123\r\n456\r\n789\r\n",
            "CRC32C (in) = e3069283\nCRC32 (in) = cbf43926\n",
            "in: replacements 1\n",
            "00000000: 3132 3334 3536 3738 39 ",
            "in: unknown",
            "[1,456]\n[8]\n",
            "passed theGuideIsRight");
    assertThat(result.lines()).as(result.errors()).noneMatch(line -> line.startsWith("FAILED"));
    assertThat(Shell.bash(dir, "cat copy replaced generated encoded written/*").text())
        .isEqualTo("123456789" + "123x789" + "ababa" + "123456789" + "AB");
    assertThat(Tool.session().read().parquet(dir + "/rows.parquet").toJSON().collectAsList())
        .containsExactly("{\"n\":49,\"d\":" + BigDecimal.valueOf(0x3938373635343332L, 2) + "}");
    assertThat(Result.json(dir.resolve("s")).get("vector").asBoolean()).isEqualTo(vector);
    assertThat(
            Shell.submit(
                dir,
                home,
                scala,
                List.of("--master", "local[2]", Shell.JAR.toString()),
                Tool.words("search -t 45 in")))
        .satisfies(
            alone -> {
              assertThat(alone.lines()).containsExactly("in:3:45");
              // What spark-submit logs before it starts the jar is out of the jar's hands.
              assertThat(alone.errors().lines())
                  .allMatch(line -> line.contains("NativeCodeLoader"));
            });
  }
}
