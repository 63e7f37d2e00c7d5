package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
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
  void everyLibraryHasItsLicenceAndItsNotices() throws IOException {
    Path licenses = dir.resolve("my tools/licenses");
    List<String> listed = new ArrayList<>();
    for (String row : Files.readAllLines(licenses.resolve("README.md"))) {
      if (row.startsWith("| `")) {
        String[] cells = row.replace("`", "").split(" ?\\| ?", -1);
        listed.add(cells[1].replace("*", ".*").replace(' ', '|'));
        assertThat(cells[2].split(" ", -1))
            .allSatisfy(text -> assertThat(licenses.resolve(text)).isNotEmptyFile());
      }
    }
    String inTable = String.join("|", listed);
    List<String> jars = installed("ls 'my tools/lib/spark/jars'").lines();
    assertThat(jars)
        .hasSizeGreaterThan(100)
        .allSatisfy(
            jar -> {
              List<String> texts =
                  entries("spark/jars/" + jar).stream()
                      .filter(name -> name.matches("(?i).*(licen[cs]e|notice)[^/]*(?<!\\.class)"))
                      .toList();
              Path copies = licenses.resolve("jars/" + jar.replace(".jar", "-jar"));
              assertThat(texts).allSatisfy(text -> assertThat(copies.resolve(text)).exists());
              if (texts.stream().noneMatch(text -> text.contains("LICENSE"))) {
                assertThat(jar).matches("(" + inTable + ")-\\d.*");
              }
            });
    assertThat(entries("bytemill.jar"))
        .contains("META-INF/licenses/picocli/Apache-2.0.txt")
        .filteredOn(name -> name.endsWith(".class"))
        .allMatch(name -> name.matches("dev/bytemill/((?!shaded/)|shaded/(" + inTable + ")/).*"));
  }

  private static List<String> entries(String jar) throws IOException {
    try (ZipFile zip = new ZipFile(dir.resolve("my tools/lib/" + jar).toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  @Test
  void lz4IsReadByTheVersionWithTheSecurityFixes() {
    Shell.needs("command -v lz4");
    assertThat(
            installed(
                    """
                    lz4 -qc in >in.lz4
                    BYTEMILL_JAVA_OPTS=-Xlog:class+load:file=loaded bytemill search -t b --decompress in.lz4
                    grep ' net.jpountz.*/jars/' loaded | sed 's|.*/||' | sort -u
                    ls 'my tools/lib/spark/jars' | grep lz4
                    """)
                .lines())
        .containsExactly("in.lz4:1:b", "lz4-java-1.14.1.jar", "lz4-java-1.14.1.jar");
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

    installed("touch -t 200101010000 plain/lib/bytemill.jar $(find cache -name '*jar')");
    assertThat(usesArchive(cache + "wait")).as("made for another jar").isFalse();

    installed("truncate -s 100 $(find cache -name libraries.jar)");
    installed(
        cache
            + "wait plain/bin/bytemill records --layout a:u8 --format parquet --output t.parquet"
            + " in");
    installed("file=$(find cache -name classes.jsa); rm -f $file; echo junk >$file");
    assertThat(usesArchive(cache + "wait")).as("damaged").isFalse();

    assertThat(usesArchive("BYTEMILL_CACHE_DIR=$PWD/in/cache BYTEMILL_ARCHIVE=wait"))
        .as("with nowhere to write")
        .isFalse();
  }
}
