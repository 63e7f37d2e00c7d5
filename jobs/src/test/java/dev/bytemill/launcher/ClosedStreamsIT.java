package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that start with a standard stream closed, whose number the JVM would take for itself. */
class ClosedStreamsIT {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"-", "/dev/stdin"})
  void closedInputIsNotRead(String name) {
    Path target = Data.file(dir, "t", "old");
    Shell.bash(dir, "bytemill copy --overwrite " + name + " t <&-").said(3, "input is closed");
    assertThat(target).hasContent("old");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void aDescriptorThatTheShellDidNotOpenIsNotRead(int number) {
    Path target = Data.file(dir, "t", "old");
    String copy = "bytemill copy --overwrite /dev/fd/" + number + " t " + number;
    Shell.bash(dir, copy + "<&-").said(3, "/dev/fd/");
    assertThat(target).hasContent("old");
    Shell.bash(dir, "printf new >a; " + copy + "<a").ok();
    assertThat(target).hasContent("new");
  }

  @Test
  void closedInputIsNoticedWithoutTheLauncher() {
    Shell.needs("test -d /proc/self/fd");
    String java =
        "'%s' -cp '%s:%s/jars/*' dev.bytemill.cli.Main"
            .formatted(Shell.JAVA, Shell.JAR, Shell.SPARK_HOME);
    Shell.bash(dir, java + " copy - t <&-").said(3, "input is closed");
  }

  @Test
  void closedOutputFailsOnlyAJobThatHasResults() {
    Data.file(dir, "a", "new");
    Shell.bash(dir, "bytemill checksum a >&-").said(3, "cannot write");
    Shell.bash(dir, "bytemill copy a t <&- >&- 2>&-").ok();
    assertThat(dir.resolve("t")).hasContent("new");
  }
}
