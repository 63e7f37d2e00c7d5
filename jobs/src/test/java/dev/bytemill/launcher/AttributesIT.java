package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.launcher.Snapshot.Kind;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modes never widen, and owners and times are not lost without a word. */
@Tag("slow")
class AttributesIT {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "copy s/a new",
        "copy s new",
        "copy --overwrite s/a old",
        "generate --size 9 --zeros --overwrite old",
        "count s/a --overwrite --output old"
      })
  void aPrivateFileStaysPrivateIfLinkOrChmodFails(String line) {
    for (String rule :
        List.of("link:*:1+:EPERM", "link:*:1+:EMLINK", "chmod:*:1+:EPERM", "chmod:*:1:EIO")) {
      Shim.script(
              dir,
              "rm -rf s new old; mkdir s; echo secret >s/a; ln s/a s/b; echo old >old;"
                  + " chmod 600 s/a old")
          .ok();
      Result result = Shim.run(dir, rule, "bytemill " + line).result();
      assertThat(result.exitCode()).as(result.errors()).isIn(0, 3);
      assertThat(Snapshot.of(dir).visibleBut("").entries().values())
          .as(rule)
          .filteredOn(entry -> entry.kind() == Kind.FILE)
          .allMatch(entry -> entry.mode() == 0600);
    }
  }

  @Test
  void privatePartsAreReplacedByPrivateParts() {
    Data.file(dir, "a", "ab");
    String search = "bytemill search -t a a --overwrite --output-dir d; ";
    assertThat(
            Shim.script(dir, search + "chmod 600 d/p*; " + search + "stat -c %a d/p*").ok().lines())
        .containsExactly("600");
  }

  /** Copies a tree, and compares a format of stat(1) unless a warning has some word. */
  private void assertKeptOrWarned(String format, String word) {
    Result copy = Shim.script(dir, "bytemill copy -a s t");
    if (copy.errors().isEmpty()) {
      String list = "find . | sort | xargs stat -c '%n " + format + "'";
      assertThat(Shell.bash(dir.resolve("t"), list).ok().lines())
          .isEqualTo(Shell.bash(dir.resolve("s"), list).ok().lines());
    } else {
      assertThat(copy.errors()).contains("warning", word);
    }
    assertThat(copy.exitCode()).isZero();
  }

  @Test
  void rootKeepsOwnersOrWarns() {
    Shell.needs("test $EUID = 0");
    Shell.bash(
            dir,
            "mkdir -p s/d; echo a >s/d/a; ln -s d s/l; chown -hR 1234:5678 s; chmod 4750 s/d/a")
        .ok();
    assertKeptOrWarned("%u %g %a", "owner");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1960-05-06 07:08:09.25", "2300-01-02 03:04:05"})
  void anUnusualTimeIsKeptOrWarnedOf(String time) {
    Shell.bash(dir, "mkdir -p s/d; echo a >s/d/a; touch -d '" + time + "' s s/d s/d/a").ok();
    assertKeptOrWarned("%y", "time");
  }
}
