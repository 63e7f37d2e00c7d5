package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tarball, unpacked read-only in a path with a space, where no build tool works. */
@Tag("slow")
class ReleaseIT {
  private static final String SEARCH = "bytemill search -t b in";

  @TempDir static Path dir;

  @BeforeAll
  static void unpack() {
    Data.file(dir, "in", "abc");
    Shell.bash(
            dir,
            "set -e; mkdir 'my tools' broken; tar -xzf '"
                + Shell.JAR.getParent()
                + "'/bytemill-*.tar.gz -C 'my tools' --strip-components 1; chmod -R a-w 'my"
                + " tools'\n"
                + "for tool in mvn javac; do cp \"$(type -P false)\" broken/$tool; done; touch"
                + " unpacked")
        .ok();
  }

  /** Root may write anywhere, so look at what was written. */
  @AfterAll
  static void nothingWasWrittenThere() {
    assertThat(
            Shell.bash(dir, "find 'my tools' -newer unpacked; chmod -R u+w 'my tools'")
                .ok()
                .lines())
        .isEmpty();
  }

  private static Result installed(String script) {
    return Shell.bash(
            dir, "BYTEMILL_ARCHIVE=off PATH=\"$PWD/my tools/bin:$PWD/broken:$PATH\"\n" + script)
        .ok();
  }

  @Test
  void itSearchesOnSpark() {
    assertThat(installed("command -v bytemill; " + SEARCH + " --engine spark").lines())
        .containsExactly(dir + "/my tools/bin/bytemill", "in:1:b");
  }

  @Test
  void theShellCompletesOptions() {
    assertThat(
            installed(
                    """
                    source 'my tools/completion/bytemill.bash'
                    COMP_LINE='bytemill records --layout-f' COMP_WORDS=($COMP_LINE) COMP_CWORD=2
                    _complete_bytemill 2>/dev/null; echo "${COMPREPLY[@]}"
                    """)
                .lines())
        .containsExactly("--layout-file");
  }

  /** Says whether a search took its classes from the archive. */
  private static boolean usesArchive(String settings) throws IOException {
    String logged = " BYTEMILL_JAVA_OPTS=-Xlog:class+load:file=classes plain/bin/";
    assertThat(installed(settings + logged + SEARCH + " | cat").lines()).containsExactly("in:1:b");
    return Files.readString(dir.resolve("classes"))
        .contains("dev.bytemill.engine.DirectEngine source: shared objects file");
  }

  @Test
  void theClassArchiveIsOnlyEverAHelp() throws IOException {
    // Java 17 leaves out the classes of a jar with a space in its path.
    installed("cp -R 'my tools' plain; chmod -R u+w plain");
    String cache = "BYTEMILL_CACHE_DIR=$PWD/cache BYTEMILL_ARCHIVE=";
    assertThat(usesArchive(cache)).as("at first use").isFalse();
    assertThat(usesArchive(cache + "wait")).as("once it is made").isTrue();

    installed("touch -t 200101010000 plain/lib/bytemill.jar $(find cache -name jar)");
    assertThat(usesArchive(cache + "wait")).as("made for another jar").isFalse();

    installed("file=$(find cache -name classes.jsa); rm -f $file; echo junk >$file");
    assertThat(usesArchive(cache + "wait")).as("damaged").isFalse();

    assertThat(usesArchive("BYTEMILL_CACHE_DIR=$PWD/in/cache BYTEMILL_ARCHIVE=wait"))
        .as("with nowhere to write")
        .isFalse();
  }
}
