package dev.bytemill.launcher;

import dev.bytemill.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.provider.Arguments;

/** The released versions, compiled from the repository's history. */
enum Release {
  FIRST("c7dbfb1"),
  SECOND("dd73f33");

  private final String commit;

  Release(String commit) {
    this.commit = commit;
  }

  /** Each release with each of some cases, for a parameterized test. */
  static Stream<Arguments> eachWith(List<?> cases) {
    return Arrays.stream(values())
        .flatMap(release -> cases.stream().map(one -> Arguments.of(release, one)));
  }

  /** Its classes. A source tree without its history skips the test. */
  Path classes() {
    Path folder = Shell.ROOT.resolve("jobs/target/release-" + commit);
    Path classes = folder.resolve("classes");
    if (!Files.exists(classes)) {
      Shell.needs("command -v flock && git cat-file -e " + commit);
      // Another JVM of the build may want the same classes at the same time.
      Shell.bash(
              Shell.ROOT,
              """
              set -e -o pipefail
              exec 9>'%1$s.lock'; flock 9
              [[ ! -e '%1$s/classes' ]] || exit 0
              rm -rf '%1$s'; mkdir -p '%1$s'
              git archive %2$s common/src/main/java jobs/src/main/java | tar -xC '%1$s'
              cd '%1$s'
              '%3$sc' -J-XX:TieredStopAtLevel=1 -nowarn -proc:none -encoding UTF-8 -cp '%4$s' -d built \\
                $(find . -name '*.java' -not -path '*/vector/*') 2>log || { cat log >&2; exit 1; }
              mv built classes
              """
                  .formatted(folder, commit, Shell.JAVA, libraries()))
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
  String command() {
    return "'%s' -XX:TieredStopAtLevel=1 -XX:-UsePerfData -cp '%s:%s' dev.bytemill.cli.Main"
        .formatted(Shell.JAVA, classes(), libraries());
  }

  @Override
  public String toString() {
    return commit;
  }
}
