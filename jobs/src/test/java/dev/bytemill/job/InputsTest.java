package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
  static final List<String> ODD_NAMES =
      List.of(
          "${x},y.bin",
          "_a.bin",
          "a b.bin",
          "a%20b.bin",
          "c1.bin",
          "c[1].bin",
          "dump_10:30:00.bin");
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"direct", "spark"})
  void everyNameIsReadAsItself(String engine) {
    ODD_NAMES.forEach(name -> Data.file(dir, name, name));
    Data.file(dir, "_SUCCESS", "");
    Data.file(dir, ".c1.bin.crc", "x");
    Result all = Tool.run("count -c --format jsonl --engine % %", engine, dir).ok();
    assertThat(all.column("path"))
        .isEqualTo(ODD_NAMES.stream().map(name -> dir + "/" + name).toList());
    for (String name : ODD_NAMES) {
      assertThat(
              Tool.run("count -c --format jsonl --engine % %", engine, dir.resolve(name))
                  .ok()
                  .numbers("bytes"))
          .containsExactly((long) name.length());
    }
  }

  @Test
  void globsAndFiltersChooseFiles() {
    List.of("a/1.bin", "a/2.txt", "b/3.bin", "b/old/4.bin")
        .forEach(name -> Data.file(dir, name, name));
    List<String> wanted = List.of(dir + "/a/1.bin", dir + "/b/3.bin");
    assertThat(Tool.run("count --format jsonl %", dir + "/*/*.bin").ok().column("path"))
        .isEqualTo(wanted);
    assertThat(
            Tool.run("count --format jsonl --include *.bin --exclude old %", dir)
                .ok()
                .column("path"))
        .isEqualTo(wanted);
  }

  @Test
  void smallFilesShareTasks() throws IOException {
    IntStream.range(0, 10_000).forEach(i -> Data.file(dir, "in/" + i, "0123456789"));
    Data.file(dir, "in/empty", "");
    List<Long> sizes =
        Tool.run(
                "count --format jsonl --engine spark --summary % %",
                dir.resolve("s"), dir.resolve("in"))
            .ok()
            .numbers("bytes");
    assertThat(sizes).hasSize(10_001).endsWith(10L, 0L);
    assertThat(Result.json(dir.resolve("s")).get("partitions").asInt()).isBetween(1, 8);
  }

  @Test
  void standardInputMayComeAByteAtATime() {
    assertThat(
            Tool.pipe("xxabxab".getBytes(UTF_8), 1, "search -t ab --offset 1 --format jsonl -")
                .ok()
                .numbers("offset"))
        .containsExactly(2L, 5L);
  }

  @Test
  void badInputIsOneLineAndASummary() throws IOException {
    Path in = Data.file(dir, "in", "abc");
    Path summary = dir.resolve("s");
    Tool.run("count --summary % %", summary, dir.resolve("gone")).said(3, "gone", "no such file");
    assertThat(Result.json(summary).get("exit_code").asInt()).isEqualTo(3);
    Tool.run("count --offset 4 %", in).said(3, "offset 4", "3 bytes");
    Tool.run("count --nonsense --summary % %", summary, in).said(2, "--nonsense");
    assertThat(Result.json(summary).get("exit_code").asInt()).isEqualTo(2);
    assertThat(
            Tool.run("count --skip-unreadable --summary % % %", summary, dir.resolve("gone"), in)
                .said(0, "skipped")
                .lines())
        .hasSize(1);
    assertThat(Result.json(summary).get("skipped").get(0).asText()).endsWith("gone");
  }

  @ParameterizedTest
  @ValueSource(longs = {100, 41 << 20})
  void aFileThatChangesWhileItIsReadFails(long newSize) throws IOException {
    Path in = Data.sparse(dir.resolve("in"), 40 << 20, new byte[0]);
    OutputStream resizing =
        new OutputStream() {
          @Override
          public void write(int b) {}

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            Data.sparse(in, newSize, new byte[0]);
          }
        };
    Tool.runTo(resizing, "search -x 00 %", in).said(3, in.toString(), "while it was read");
  }

  @Test
  void anOutputAppearsWholeOrNotAtAll() throws IOException {
    Path in = Data.file(dir, "in", "abc");
    Path out = Data.file(dir, "out", "old");
    Tool.run("count --output % %", out, in).said(3, "--overwrite");
    Tool.run("count --encoding UTF-16 --overwrite --output % %", out, in)
        .said(3, "byte-order mark");
    Tool.run("count --overwrite --output % %", in, in).said(2, "same file");
    assertThat(out).hasContent("old");
    Tool.run("count -c --overwrite --output % %", out, in).ok();
    assertThat(out).hasContent(in + ": bytes 3");
    assertThat(Data.names(dir)).containsExactly("in", "out");
  }
}
