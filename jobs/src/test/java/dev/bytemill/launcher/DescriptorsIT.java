package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that the shell has opened for the command. */
@Tag("slow")
class DescriptorsIT {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--summary /dev/stderr 2>>log",
        "--summary /dev/fd/7 7>>log",
        "--output /proc/self/fd/1 >>log"
      })
  void anOpenLogIsAppendedTo(String output) throws IOException {
    Data.file(dir, "in", "abc");
    Data.file(dir, "log", "earlier\n");
    Shell.bash(dir, "bytemill count in " + output).ok();
    assertThat(Files.readAllLines(dir.resolve("log"))).hasSize(2).startsWith("earlier");
  }

  @Test
  void standardInputIsAnInput() {
    Path in = Data.file(dir, "in", "abc");
    Shell.bash(dir, "bytemill count - --overwrite --output in <in").said(2, "same file");
    Shell.bash(dir, "bytemill generate --size 1 --zeros --overwrite /dev/fd/7 7<in")
        .said(3, "not open for writing");
    assertThat(in).hasContent("abc");
  }
}
