package dev.bytemill.engine.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Staged output that a checkpoint stands in for is checked before it is used. */
class DamagedStagingTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "true",
        "truncate -s 3 $f",
        "printf X | dd of=$f conv=notrunc status=none",
        "echo >>$f",
        "rm $f"
      })
  void aDamagedCopyIsWrittenAgain(String damage) throws IOException {
    Data.file(dir, "in/a", "the first file");
    Data.file(dir, "in/b", Data.hex("1f8b08 00"));
    String copy = "copy --decompress --split-size 4 --checkpoint % --summary % % %";
    Object[] paths = {
      dir.resolve("state"), dir.resolve("s"), dir.resolve("in"), dir.resolve("out")
    };
    Tool.run(copy, paths).said(3, "cut short", ".tmp keeps up to 14 B");
    Shell.bash(dir, "f=$(grep -l first .bytemill-*.tmp/*); " + damage).ok();
    Data.file(dir, "in/b", "mended");
    assertThat(Tool.run(copy, paths).exitCode()).isZero();
    Shell.bash(dir, "diff -r in out").ok();
    assertThat(Result.json(dir.resolve("s")).get("bytes_reused").asInt())
        .isEqualTo(damage.equals("true") ? 14 : 0);
    assertThat(Data.names(dir)).containsExactly("in", "out", "s", "state");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"truncate -s 3 $f", "t=$(stat -c %y $f); sed -i s/97/12/ $f; touch -d \"$t\" $f"})
  void aDamagedPartIsWrittenAgain(String damage) throws IOException {
    String records =
        "records --layout n:u8 --format jsonl --split-size 1 --overwrite --output-dir %"
            + " --checkpoint % --summary % %";
    Object[] paths = {
      dir.resolve("out"), dir.resolve("state"), dir.resolve("s"), Data.file(dir, "in", "ba")
    };
    Tool.run(records, paths).ok();
    Shell.bash(dir, "f=$(echo out/part-00001*); " + damage).ok();
    Tool.run(records, paths).ok();
    assertThat(Shell.bash(dir, "cat out/part-*").numbers("n")).containsExactly(98L, 97L);
    assertThat(Result.json(dir.resolve("s")).get("bytes_reused").asInt()).isOne();
  }
}
