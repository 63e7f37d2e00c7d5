package dev.bytemill.engine.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
  @TempDir Path dir;

  /**
   * Checks that a command gives with a checkpoint what it gives without, and returns the bytes
   * reused.
   */
  private long reused(String command) throws IOException {
    Result with =
        Tool.run(
                command + " --split-size 4 --checkpoint % --summary % %",
                dir.resolve("state"),
                dir.resolve("s"),
                dir.resolve("in"))
            .ok();
    assertThat(with.text()).isEqualTo(Tool.run(command + " %", dir.resolve("in")).ok().text());
    return Result.json(dir.resolve("s")).get("bytes_reused").asLong();
  }

  private List<Path> segments() throws IOException {
    try (Stream<Path> all = Files.walk(dir.resolve("state"))) {
      return all.filter(path -> path.toString().endsWith(".segment")).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "search -t b --context 1",
        "search -t b --count",
        "count",
        "stats",
        "records --layout n:u16",
        "checksum",
        "checksum -a md5,blake3"
      })
  void aRerunReadsOnlyNewAndChangedFiles(String command) throws IOException {
    Data.file(dir, "in/a", "ab ab ab b");
    Path changing = Data.file(dir, "in/b", "bbbb");
    assertThat(reused(command)).isZero();
    assertThat(reused(command)).isEqualTo(14);
    FileTime before = Files.getLastModifiedTime(changing);
    Files.setLastModifiedTime(Data.file(dir, "in/b", "abab"), before);
    Data.file(dir, "in/0", "bb");
    assertThat(reused(command)).isEqualTo(10);
  }

  @Test
  void anotherJobReusesNothingAndGoneFilesAreDropped() throws IOException {
    Path in = Data.file(dir, "in/a", "abababab");
    for (String job :
        List.of(
            "search -t a --max-count 1", "search -t a", "search -t b", "search -t a --offset 1")) {
      assertThat(reused(job)).as(job).isZero();
    }
    Files.delete(in);
    List.of("search -t a --max-count 1", "search -t a", "search -t b")
        .forEach(
            job ->
                Tool.run(job + " --checkpoint % %", dir.resolve("state"), dir.resolve("in")).ok());
    assertThat(segments()).isEmpty();
  }

  @Test
  void aTornOrDamagedEntryIsRedone() throws IOException {
    Data.file(dir, "in", "ab ab ab ab ab ab");
    Random random = new Random(17);
    reused("search -t ab");
    for (int round = 0; round < 30; round++) {
      Path segment = segments().get(0);
      byte[] bytes = Files.readAllBytes(segment);
      int at = random.nextInt(bytes.length);
      bytes[at] ^= 1;
      Files.write(segment, round % 2 == 0 ? bytes : Arrays.copyOf(bytes, at));
      assertThat(reused("search -t ab")).isLessThanOrEqualTo(17);
      assertThat(reused("search -t ab")).isEqualTo(17);
    }
  }

  @Test
  void twoRunsAtOnceLeaveItSound() throws IOException {
    Path in = Data.file(dir, "in", Data.random(18, 2000));
    String expected = Tool.run("count %", in).text();
    Supplier<String> run =
        () -> Tool.run("count --split-size 4 --checkpoint % %", dir.resolve("state"), in).text();
    CompletableFuture<String> other = CompletableFuture.supplyAsync(run);
    assertThat(List.of(run.get(), other.join())).containsOnly(expected);
    assertThat(reused("count")).isEqualTo(2000);
  }

  @Test
  void aScheduledCopyWritesOnlyWhatChanged() throws IOException {
    Data.file(dir, "in/a", "first");
    Object[] paths = {
      dir.resolve("state"),
      dir.resolve("s"),
      dir + "/in/.",
      Files.createDirectory(dir.resolve("out"))
    };
    Tool.run("copy --checkpoint % --summary % % %", paths).ok();
    Data.file(dir, "in/b", "2nd");
    Tool.run("copy --checkpoint % --summary % % %", paths).ok();
    assertThat(Result.json(dir.resolve("s")).get("bytes_read").asInt()).isEqualTo(3);
    Shell.bash(dir, "diff -r in out").ok();
  }
}
