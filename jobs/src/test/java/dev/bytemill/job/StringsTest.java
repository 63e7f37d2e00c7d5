package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StringsTest {
  @TempDir Path dir;

  /** Mostly short runs in several encodings, and some that are longer than any margin. */
  private Path mixed(long seed) {
    Random random = new Random(seed);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int i = 0; i < 60; i++) {
      String text =
          new String(
              Data.from(
                  random,
                  "ab \t~\"=".getBytes(UTF_8),
                  random.nextInt(8) == 0 ? 250 + random.nextInt(1500) : random.nextInt(9)),
              UTF_8);
      bytes.writeBytes(
          text.getBytes(
              Charset.forName(
                  List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
                      .get(random.nextInt(5)))));
      bytes.writeBytes(Data.from(random, Data.hex("00 0a 7f 80 1f ff"), random.nextInt(3)));
    }
    return Data.file(dir, "in", bytes.toByteArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " -n 1 -t d",
        " -n 8 -t x -f",
        " -n 70 -t o",
        " -e l -t d",
        " -e b -n 2 -t d",
        " -e L",
        " -e B -t x"
      })
  void textIsThatOfGnuStrings(String flags) {
    Shell.needs("command -v strings");
    for (Path in : List.of(Path.of("/bin/bash"), mixed(1))) {
      String expected = Shell.bash(dir, "strings -a" + flags + " " + in).ok().text();
      for (int size : in.startsWith(dir) ? List.of(7, 1000, 1 << 20) : List.of(100_001)) {
        assertThat(Tool.run("strings -a --split-size % %" + flags, size, in).ok().text())
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void everyOutputHasTheRunsOfAPlainLoopInOrder() throws IOException {
    Path in = mixed(2);
    byte[] bytes = Files.readAllBytes(in);
    List<String> expected = new ArrayList<>();
    for (String encoding : List.of("ASCII", "IBM037")) {
      Pattern.compile("[\\t\\x20-\\x7E\\xA0-\\xFF]{3,}")
          .matcher(new String(bytes, Charset.forName(encoding)))
          .results()
          .forEach(
              run ->
                  expected.add(
                      String.format(
                          "%06d %s %d %s",
                          run.start(), encoding, run.group().length(), run.group())));
    }
    Collections.sort(expected);
    String line = "strings -n 3 --encoding ascii,ebcdic ";
    for (Result result :
        List.of(
            Tool.everyWay(3, line + "--format jsonl %", in),
            Tool.pipe(bytes, 100, line + "--format jsonl -"))) {
      assertThat(result.ok().rows())
          .map(
              row ->
                  String.format(
                      "%06d %s %d %s",
                      row.get("offset").asLong(),
                      row.get("encoding").asText(),
                      row.get("length").asLong(),
                      row.get("text").asText()))
          .isEqualTo(expected);
    }
    Tool.run(line + "--split-size 900 --output % %", dir.resolve("a.parquet"), in).ok();
    Tool.pipe(bytes, 700, line + "--output % -", dir.resolve("b.parquet")).ok();
    for (Dataset<Row> rows :
        List.of(
            Tool.session().read().parquet(dir + "/a.parquet"),
            Tool.session().read().parquet(dir + "/b.parquet"),
            Tool.session()
                .read()
                .format("bytemill")
                .option("strings", 3)
                .option("encoding", "ASCII,IBM037")
                .option("split-size", 1500)
                .load(in.toString()))) {
      assertThat(rows.collectAsList())
          .map(
              row ->
                  String.format(
                      "%06d %s %d %s",
                      row.getLong(1), row.getString(3), row.getLong(2), row.getString(4)))
          .isEqualTo(expected);
    }
  }

  @Test
  void utf8CountsCharactersAndLeavesOutWhatIsIllFormed() {
    Path in =
        Data.file(
            dir,
            "in",
            BinaryCodec.concat(
                ("é€😀\0añob\u202ecdef" + "é".repeat(900)).getBytes(UTF_8),
                Data.hex("c0 af 61 62 63 ed a0 80 77 78 79 7a e2 82")));
    assertThat(Tool.everyWay(3, "strings --encoding utf8 %", in).ok().lines())
        .containsExactly("añob", "cdef" + "é".repeat(900), "wxyz");
  }

  @Test
  void eightBitRunsAreTheBytesOfGnuStrings() {
    Shell.needs("command -v strings");
    for (Path in : List.of(Data.file(dir, "random", Data.random(3, 20_000)), mixed(2))) {
      Shell.bash(dir, "strings -a -e S -t d " + in + " > expected").ok();
      Tool.run(
              "strings -e S -t d --split-size 777 --overwrite --output % %", dir.resolve("out"), in)
          .ok();
      assertThat(dir.resolve("out")).hasSameBinaryContentAs(dir.resolve("expected"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100_000})
  void eightBitRunsAreTextInRows(int times) {
    Path in =
        Data.file(
            dir,
            "in",
            BinaryCodec.concat(
                "Größe € 10".repeat(times).getBytes(UTF_8), Data.hex("20 47 72 f6 df 65 e2")));
    List<String> texts = Tool.run("strings -e S --format jsonl %", in).ok().column("text");
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .option("strings", 4)
                .option("encoding", "S")
                .load(in.toString())
                .select("text")
                .as(Encoders.STRING())
                .collectAsList()
                .equals(texts))
        .isTrue();
    assertThat(texts.equals(List.of("Größe € 10".repeat(times) + " Größeâ"))).isTrue();
  }

  @Test
  void aRunOfSeveralMebibytesComesOutWhole() {
    String run = "=é\"\\".repeat(700_000);
    Path in = Data.file(dir, "in", "\0" + run + "\0tail");
    String line = "strings --encoding UTF-8 --split-size 300001 % --format ";
    assertThat(Tool.run(line + "text", in).ok().text().equals(run + "\ntail\n")).isTrue();
    assertThat(Tool.run(line + "jsonl", in).ok().column("text").equals(List.of(run, "tail")))
        .isTrue();
    assertThat(
            Tool.run(line + "csv", in)
                .said(0, "apostrophe")
                .lines()
                .get(1)
                .equals(in + ",1,3500000,UTF-8,\"'" + run.replace("\"", "\"\"") + "\""))
        .isTrue();
  }

  @Test
  void aRunPastTheLimitOfParquetIsRefused() {
    Tool.run("generate -t a --size 33M %", dir.resolve("in")).ok();
    Tool.run("strings --output % %", dir.resolve("out.parquet"), dir.resolve("in"))
        .said(3, "offset 0", "32 MiB");
    assertThat(dir.resolve("out.parquet")).doesNotExist();
  }
}
