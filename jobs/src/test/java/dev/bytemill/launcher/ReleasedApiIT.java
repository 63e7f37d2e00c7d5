package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Shell;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every public signature of each released API is still there. */
class ReleasedApiIT {
  /** Each public class's declaration and members, by the class's name, as javap prints them. */
  private static List<String> signatures(Path classes, List<String> names) {
    StringWriter text = new StringWriter();
    List<String> arguments =
        new ArrayList<>(List.of("-protected", "-constants", "-cp", classes.toString()));
    arguments.addAll(names);
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(
            new PrintWriter(text),
            new PrintWriter(Writer.nullWriter()),
            arguments.toArray(String[]::new));
    List<String> signatures = new ArrayList<>();
    String type = "";
    for (String line : text.toString().lines().toList()) {
      if (line.endsWith("{")) {
        // A class may gain an interface, so each one that it has is a signature of its own.
        String[] parts = line.split(" implements | \\{", 0);
        type = parts[0];
        for (String implemented : (parts.length > 1 ? parts[1] : "").split(",", -1)) {
          if (type.startsWith("public ") && !implemented.isEmpty()) {
            signatures.add(type + " implements " + implemented.strip());
          }
        }
      }
      if (type.startsWith("public ") && line.strip().matches("(public|protected) .*")) {
        signatures.add(line.endsWith("{") ? type : type + line);
      }
    }
    return signatures;
  }

  @ParameterizedTest
  @EnumSource
  void nothingWasRemovedOrChanged(Release release) {
    List<String> names =
        Shell.bash(
                release.classes(),
                "ls dev/bytemill/{api/*,mapreduce/*,cli/Main.class} | grep -v -e '[$]' -e"
                    + " EngineAccess -e package-info | sed 's/.class$//'")
            .ok()
            .lines();
    List<String> released = signatures(release.classes(), names);
    assertThat(released).hasSizeGreaterThan(60);
    assertThat(signatures(Shell.JAR, names)).containsAll(released);
  }
}
