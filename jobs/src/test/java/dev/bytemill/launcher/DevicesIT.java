package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Block devices and disks that fill up; both need root. */
@Tag("slow")
class DevicesIT {
  @TempDir Path dir;

  @Test
  void aLoopDeviceIsFilledSearchedAndCopied() throws IOException {
    Shell.needs("test -w \"$(losetup -f)\"");
    Data.sparse(dir.resolve("disk"), 1 << 20, new byte[0]);
    String device = Shell.bash(dir, "losetup -f --show disk").ok().text().strip();
    try {
      Tool.run("generate -t abcd %", device).said(3, "block device", "--overwrite");
      Tool.run("generate -t abcd --overwrite --size 2M %", device).said(3, "do not fit");
      Tool.run("generate -t abcd --overwrite --split-size 100000 %", device).ok();
      assertThat(
              Tool.run("search -t da --count --format jsonl --engine spark %", device)
                  .ok()
                  .numbers("count"))
          .containsExactly((1L << 18) - 1);
      Tool.run("copy % %", device, dir.resolve("out")).ok();
      assertThat(dir.resolve("out")).hasContent("abcd".repeat(1 << 18));
    } finally {
      Shell.bash(dir, "losetup -d " + device).ok();
    }
  }

  @Test
  void aFullDiskLeavesTheOldTarget() {
    Shell.needs("unshare -m mount -t tmpfs none .");
    Data.file(dir, "in", Data.random(19, 1 << 20));
    Result result =
        Shell.bash(
            dir,
            "mkdir d; unshare -m bash -c 'mount -t tmpfs -o size=256k none d; echo old >d/out;"
                + " bytemill copy --overwrite in d/out; code=$?; ls -A d; cat d/out; exit $code'");
    assertThat(result.said(3, "d/out", "No space left").lines()).containsExactly("out", "old");
  }
}
