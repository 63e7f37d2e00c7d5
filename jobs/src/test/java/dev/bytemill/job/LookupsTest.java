package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A look-up that fails is never taken for an answer. */
class LookupsTest {
  @TempDir Path dir;

  /** A link whose target the system refuses to look up, for another reason than its absence. */
  private Path unknown(String name) throws IOException {
    Files.createDirectories(dir.resolve(name).getParent());
    return Files.createSymbolicLink(dir.resolve(name), Path.of("x".repeat(300)));
  }

  @Test
  void theStoreThrowsWhereItCannotTell() throws IOException {
    Location link = Location.of(unknown("link"));
    assertThatIOException().isThrownBy(() -> Stores.LOCAL.stat(link));
    assertThatIOException().isThrownBy(() -> Stores.LOCAL.canonical(link));
    assertThatIOException().isThrownBy(() -> Stores.LOCAL.identity(FileEntry.broken(link, true)));
  }

  @Test
  void aLinkToNothingIsBroken() throws IOException {
    Data.file(dir, "file", "x");
    for (String target : new String[] {"missing", "file/below", "link"}) {
      Location link = Location.of(Files.createSymbolicLink(dir.resolve("link"), Path.of(target)));
      FileEntry entry = Stores.LOCAL.stat(link);
      assertThat(entry).isEqualTo(FileEntry.broken(link, true));
      assertThat(Stores.LOCAL.identity(entry)).isEqualTo(dir.toRealPath() + "/link");
      Files.delete(link.path());
    }
  }

  @Test
  void aNameThatMayBeADirectoryIsNotLeftOut() throws IOException {
    unknown("t/u");
    Data.file(dir, "t/d/a.log", "x");
    Tool.run("checksum --include *.log %", dir.resolve("t")).said(3, "t/u", "too long");
    Tool.run("checksum %", dir + "/t/*/a.log").said(3, "t/u", "too long");
    for (String name : new String[] {"/t", "/t/*/a.log"}) {
      assertThat(Tool.run("checksum --skip-unreadable %", dir + name).said(0, "t/u").lines())
          .hasSize(1);
    }
  }

  @Test
  void compareGivesNoVerdictOnIt() throws IOException {
    unknown("a/u");
    Data.file(dir, "b/u", "x");
    Tool.run("compare % %", dir.resolve("a"), dir.resolve("b")).said(3, "a/u", "too long");
  }

  @Test
  void aFileOfSizeZeroWhoseReadFailsIsNotEmpty() throws IOException {
    Shell.needs("test -e /proc/self/mem");
    // Nothing is mapped at address 0, so the first read fails.
    Path link = Files.createSymbolicLink(dir.resolve("f"), Path.of("/proc/self/mem"));
    Tool.run("checksum %", link).said(3, "Input/output error");
    Tool.run("checksum %", dir).said(3, "Input/output error");
    Tool.run("checksum /proc/self/mem").said(3, "Input/output error");
  }
}
