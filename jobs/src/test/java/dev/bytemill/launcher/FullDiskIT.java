package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real disk of 1 MiB, in a mount namespace that ends with the test. */
class FullDiskIT {
  @TempDir Path dir;

  private Result onSmallDisk(String script) {
    Shell.needs("unshare -m mount -t tmpfs none /mnt");
    Data.file(dir, "in", Data.random(1, 2 << 20));
    Data.file(dir, "script", "mkdir small; mount -t tmpfs -o size=1m none small; " + script);
    return Shell.bash(dir, "unshare -m bash script");
  }

  @Test
  void fillingEndsWellAndLeavesNoHoles() {
    assertThat(
            onSmallDisk("bytemill generate --size fill --zeros --verify small/f && du -k small/f")
                .ok()
                .lines())
        .containsExactly("small/f: bytes 1048576", "1024\tsmall/f");
  }

  @Test
  void anAppendIsTakenBack() {
    assertThat(
            onSmallDisk(
                    "echo old >small/f; bytemill copy --append in small/f; code=$?; cat small/f;"
                        + " exit $code")
                .said(3, "No space left")
                .lines())
        .containsExactly("old");
  }

  @Test
  void theSpaceThatACheckpointKeepsIsNamed() {
    onSmallDisk("bytemill copy --checkpoint state in small/f")
        .said(3, "No space left", ".tmp keeps up to 1.0 MiB");
  }
}
