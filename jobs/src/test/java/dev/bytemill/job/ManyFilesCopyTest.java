package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Faults;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of a large tree may be forced to disk together, and still get no name before that. */
class ManyFilesCopyTest {
  @TempDir Path dir;

  @Test
  void aFailureToForceThemLeavesNoCopy() throws IOException {
    for (int i = 0; i < 300; i++) {
      Data.file(dir, "tree/" + i % 7 + "/" + i, Data.random(i, i));
    }
    Faults faults = new Faults(Faults.Mode.FAIL, 1, "force"::equals);
    Tool.on(faults.around(Stores.localOnly()), "copy % %", dir.resolve("tree"), dir.resolve("copy"))
        .said(3, "injected fault");
    assertThat(Data.names(dir)).containsExactly("tree");
    Tool.run("copy % %", dir.resolve("tree"), dir.resolve("copy")).ok();
    Shell.bash(dir, "diff -r tree copy").ok();
  }
}
