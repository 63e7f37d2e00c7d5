package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two processes that write one target. */
@Tag("slow")
class RacesIT {
  @TempDir Path dir;

  /**
   * Holds one command at a call, until another has ended or waits for a lock, or five seconds have
   * passed. Prints both exit codes.
   */
  private Result race(String rules, String first, String second) {
    return Shim.script(
        dir,
        """
        faulty '%s' bytemill %s & first=$!
        stopped $first
        bytemill %s & second=$!
        for _ in {1..100}; do
          kill -0 $second 2>/dev/null && ! grep -q -- "->.* $second " /proc/locks || break
          sleep 0.05
        done
        while kill -CONT $first 2>/dev/null; do sleep 0.05; done
        set +e; wait $first; echo $?; wait $second; echo $?
        """
            .formatted(rules, first, second));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fsync:*:1:STOP", "rename:t:1:STOP link:t:1:STOP"})
  void ofTwoCopiesWithoutOverwriteOneIsRefused(String rules) throws IOException {
    Data.file(dir, "a", "first");
    Data.file(dir, "b", "second");
    Result result = race(rules, "copy a t", "copy b t");
    assertThat(result.lines()).as(result.errors()).containsExactlyInAnyOrder("0", "3");
    assertThat(result.errors()).hasLineCount(1).doesNotContain("internal error");
    assertThat(dir.resolve("t")).hasContent(result.lines().get(0).equals("0") ? "first" : "second");
    assertThat(Data.names(dir)).containsExactly("a", "b", "t");
  }

  @Test
  void anAppendKeepsItsTurnWhileItVerifies() {
    Data.file(dir, "a", "first");
    Data.file(dir, "b", "second");
    Data.file(dir, "sd/other", "");
    Path target = Data.file(dir, "t", "old");
    Result result =
        race(
            "mkdir:sd/*:1:STOP rename:sd/s:1+:ENOSPC link:sd/s:1+:ENOSPC",
            "copy --append --verify a t --summary sd/s",
            "copy --append b t");
    assertThat(result.lines()).as(result.errors()).containsExactly("3", "0");
    assertThat(target).hasContent("oldsecond");
  }

  @Test
  void twoAppendsTakeTurns() throws IOException {
    String first = "a".repeat(3 << 20);
    String second = "b".repeat(3 << 20);
    Data.file(dir, "a", first);
    Data.file(dir, "b", second);
    Path target = Data.file(dir, "t", "old");
    Result result = race("write:t:2:STOP", "copy --append a t", "copy --append b t");
    assertThat(result.lines()).as(result.errors()).containsExactly("0", "0");
    Path right = Data.file(dir, "right", "old" + first + second);
    assertThat(Files.mismatch(target, right)).as("the first wrong byte").isEqualTo(-1);
    assertThat(Data.names(dir)).containsExactly("a", "b", "right", "t");
  }
}
