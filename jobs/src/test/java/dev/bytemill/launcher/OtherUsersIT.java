package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders and files that belong to somebody else. */
@Tag("slow")
class OtherUsersIT {
  /** Root without the rights to pass over modes and owners, which can still read the checkout. */
  private static final String PLAIN =
      "setpriv --bounding-set -dac_override,-dac_read_search,-fowner bytemill ";

  @TempDir Path dir;

  @BeforeEach
  void needsRoot() {
    Shell.needs("test $EUID = 0 && command -v setpriv");
    Data.file(dir, "s/a", "new");
  }

  @Test
  void anAppendThatCanLeaveNoRecordSaysSo() {
    Data.file(dir, "d/t", "old");
    Shell.bash(dir, "chown 1234 d; " + PLAIN + "copy --append s/a d/t").said(0, "rerun", "again");
    assertThat(dir.resolve("d/t")).hasContent("oldnew");
  }

  @Test
  void aCopyThatCannotLookForRecordsSaysSo() {
    Shell.bash(dir, "mkdir -p d/t; chown 1234:1234 d; chmod 733 d").ok();
    Shell.bash(dir, PLAIN + "copy s d/t").said(0, "cannot be listed");
    Shell.bash(dir, "chmod 711 d; " + PLAIN + "copy -f s d/t").ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"644", "600"})
  void theRecordOfAnotherUserDoesNotBlockAName(String mode) {
    Shell.bash(dir, "mkdir -m 1777 d; bytemill copy s d/t --summary none/s").said(3, "none");
    Shell.bash(dir, "rm -r d/t; chown -R 1234 d; chmod " + mode + " d/.*.commit").ok();
    Shell.bash(dir, PLAIN + "copy s/a d/t").ok();
    assertThat(dir.resolve("d/t")).hasContent("new");
  }

  @Test
  void aReplacedFileKeepsItsAcl() {
    Shell.needs("command -v setfacl");
    Data.file(dir, "t", "old");
    String before = Shell.bash(dir, "chmod 600 t; setfacl -m u:1234:rw t; getfacl t").ok().text();
    assertThat(Shell.bash(dir, "bytemill copy -f s/a t; getfacl t").ok().text()).isEqualTo(before);
    assertThat(dir.resolve("t")).hasContent("new");
  }
}
