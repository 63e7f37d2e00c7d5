package dev.bytemill.io.publish.stage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagingTest {
  @TempDir Path dir;

  private Staging stage(String name, @Nullable String resumeKey) throws IOException {
    return Staging.in(Location.of(dir), name, Stores.localOnly(), resumeKey);
  }

  /** A folder whose lock is free here, as is that of a run on a host with locks of its own. */
  private Path unlocked(String lease) throws IOException {
    Path folder = Files.createDirectory(dir.resolve(Staging.prefix("out") + lease + ".tmp"));
    Files.writeString(folder.resolve("lock"), "\0");
    return folder;
  }

  @Test
  void aFolderOfAnotherHostStaysUntilItsLeaseExpires() throws IOException {
    long now = Instant.now().getEpochSecond();
    Path young = unlocked("-pabc_1_1_" + (now - 60) + "_1");
    Path renewed = unlocked("-pabc_1_1_" + (now - 9000) + "_2");
    Files.createFile(renewed.resolve("lease-pabc_1_1_" + (now - 600) + "_3"));
    Path expired = unlocked("-pabc_1_1_" + (now - 9000) + "_4");
    stage("out", null).close();
    assertThat(young).exists();
    assertThat(renewed).exists();
    assertThat(expired).doesNotExist();
  }

  @Test
  void aFolderOfThisHostStaysWhileItsProcessLives() throws Exception {
    Process owner = new ProcessBuilder("sleep", "60").start();
    try {
      Path folder =
          unlocked(
              Lease.text()
                  .replace("_" + ProcessHandle.current().pid() + "_", "_" + owner.pid() + "_"));
      stage("out", null).close();
      assertThat(folder).exists();
      owner.destroyForcibly().waitFor();
      stage("out", null).close();
      assertThat(folder).doesNotExist();
    } finally {
      owner.destroyForcibly();
    }
  }

  @Test
  void targetsWithEqualHashCodesKeepApart() throws IOException {
    assertThat("Aa".hashCode()).isEqualTo("BB".hashCode());
    Staging kept = stage("Aa", "1");
    Files.write(kept.folder().child("data").path(), new byte[2048]);
    kept.close();
    stage("BB", null).close();
    assertThat(kept.keptSpace()).startsWith("; " + kept.folder() + " keeps up to 2.0 KiB");
  }
}
