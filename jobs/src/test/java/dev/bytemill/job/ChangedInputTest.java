package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThatCode;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes to a local input that keep its size and its modification time. */
class ChangedInputTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "printf new > b; touch -r a b; mv b a",
        "touch -r a b; sleep 0.02; printf new 1<> a; touch -r b a"
      })
  void theyFailTheJob(String change) {
    Path in = Data.file(dir, "a", "old");
    Tool.disturbed(0, () -> Shell.bash(dir, change).ok(), "checksum %", in)
        .said(3, "changed while it was read");
  }

  @Test
  void aHostMayHoldItsOwnCopy() throws IOException {
    Location location = Location.of(Data.file(dir, "a", "old"));
    FileEntry here = Stores.LOCAL.stat(location);
    FileEntry onDriver =
        new FileEntry(
            location,
            here.type(),
            3,
            here.modified(),
            "",
            false,
            here.inode() + 1,
            5,
            here.observer() + 2,
            here.mode(),
            here.links());
    try (ByteSource source = new FileContent("a", onDriver).open(Stores.localOnly())) {
      assertThatCode(source::verify).doesNotThrowAnyException();
    }
  }
}
