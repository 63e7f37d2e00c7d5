package dev.bytemill.launcher;

import dev.bytemill.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The released version, compiled from the repository's history. */
final class Release {
  private static final String COMMIT = "c7dbfb1";
  private static final Path FOLDER = Shell.ROOT.resolve("jobs/target/release-" + COMMIT);

  private Release() {}

  /** Its classes. A source tree without its history skips the test. */
  static synchronized Path classes() {
    Path classes = FOLDER.resolve("classes");
    if (!Files.exists(classes)) {
      Shell.needs("git cat-file -e " + COMMIT);
      Shell.bash(
              Shell.ROOT,
              """
              set -e -o pipefail
              rm -rf '%1$s'; mkdir -p '%1$s'
              git archive %2$s common/src/main/java jobs/src/main/java | tar -xC '%1$s'
              cd '%1$s'
              '%3$sc' -J-XX:TieredStopAtLevel=1 -nowarn -proc:none -encoding UTF-8 -cp '%4$s' -d built \\
                $(find . -name '*.java' -not -path '*/vector/*') 2>log || { cat log >&2; exit 1; }
              mv built classes
              """
                  .formatted(FOLDER, COMMIT, Shell.JAVA, libraries()))
          .ok();
    }
    return classes;
  }

  private static String libraries() {
    return Stream.concat(
            Stream.of(Shell.SPARK_HOME + "/jars/*"),
            Stream.of(picocli.CommandLine.class, Nullable.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation().getPath()))
        .collect(Collectors.joining(":"));
  }

  /** Its command, for a shell. */
  static String command() {
    return "'%s' -XX:TieredStopAtLevel=1 -cp '%s:%s' dev.bytemill.cli.Main"
        .formatted(Shell.JAVA, classes(), libraries());
  }
}
