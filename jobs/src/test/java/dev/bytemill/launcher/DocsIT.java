package dev.bytemill.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples of the README and the manual do what they show. */
@Tag("slow")
class DocsIT {
  private static final Path README = Shell.ROOT.resolve("README.md");
  private static final String PROMPT = "$ ";

  @TempDir Path dir;

  private static List<String> matches(Path page, String regex) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return matches(page, "(?ms)^```" + language + "\n(.*?)^```");
  }

  static Stream<Path> pages() throws IOException {
    return Stream.concat(
        Stream.of(README, Shell.ROOT.resolve("CONTRIBUTING.md")),
        Data.names(Shell.ROOT.resolve("docs")).stream()
            .filter(name -> name.endsWith(".md"))
            .map(Shell.ROOT.resolve("docs")::resolve));
  }

  @Test
  void theFirstCommandFindsWhatALoopFinds() throws IOException {
    String command = blocks(README, "sh").get(0);
    assertThat(command).startsWith("bin/bytemill search --engine spark -t Bytemill README.md");
    assertThat(Shell.bash(Shell.ROOT, command).ok().lines())
        .isNotEmpty()
        .isEqualTo(
            Data.occurrences(Files.readAllBytes(README), "Bytemill".getBytes(UTF_8)).stream()
                .map(offset -> "README.md:" + offset + ":Bytemill")
                .toList());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void sessionsPrintWhatTheyShow(Path page) throws IOException {
    List<String> lines = blocks(page, "console").stream().flatMap(String::lines).toList();
    StringBuilder script = new StringBuilder("set -eo pipefail\n");
    lines.stream()
        .filter(line -> line.startsWith(PROMPT))
        .forEach(line -> script.append(line.substring(PROMPT.length())).append('\n'));
    assertThat(Shell.bash(dir, script.toString()).ok().lines())
        .isEqualTo(lines.stream().filter(line -> !line.startsWith(PROMPT)).toList());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (String link : matches(page, "\\]\\(([^):]+)\\)")) {
      String[] parts = link.split("#", -1);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length > 1) {
        assertThat(matches(target, "(?m)^#+ (.*)"))
            .map(heading -> heading.toLowerCase(Locale.ROOT).replace(",", "").replace(' ', '-'))
            .contains(parts[1]);
      }
    }
  }

  @Test
  void theKernelExampleRunsWithoutAnyJarOfSpark() throws IOException {
    Data.file(
        dir,
        "LongestRun.java",
        blocks(Shell.ROOT.resolve("docs/kernels.md"), "java")
            .get(0)
            .replaceAll("import org.*|try \\(.*\\)", "")
            .replace("on(spark)", "local()"));
    Data.file(dir, "in", "a\0\0b\0\0\0c");
    assertThat(
            Shell.bash(
                    dir,
                    "'%1$sc' -proc:none -cp '%2$s' LongestRun.java && '%1$s' -cp '%2$s:.' LongestRun in"
                        .formatted(Shell.JAVA, Shell.JAR))
                .ok()
                .lines())
        .containsExactly("in: 3");
  }

  @Test
  void theJavaExampleCompilesAndRuns() throws IOException {
    Path page = Shell.ROOT.resolve("docs/api.md");
    Data.file(dir, "Example.java", blocks(page, "java").get(0));
    Data.file(dir, "in", "\1\0Ada\0\2\0Bob\0");
    String classes = Shell.JAR + ":" + Shell.SPARK_HOME + "/jars/*:.";
    Shell.run(
            Shell.builder(
                dir, List.of(Shell.JAVA + "c", "-proc:none", "-cp", classes, "Example.java")))
        .ok();
    List<String> java =
        List.of(
            Shell.JAVA,
            "@" + Shell.ROOT.resolve("conf/jvm.options"),
            "-XX:TieredStopAtLevel=1",
            "-Dspark.master=local[2]",
            "-Dspark.ui.enabled=false",
            "-Dlog4j2.configurationFile=" + Shell.ROOT.resolve("conf/log4j2.properties"),
            "-cp",
            classes,
            "Example",
            "in");
    ProcessBuilder builder = Shell.builder(dir, java);
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    assertThat(Shell.run(builder).ok().text()).isEqualTo(blocks(page, "text").get(0));
  }
}
