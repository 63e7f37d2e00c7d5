package dev.bytemill.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bytemill.engine.spark.DeployMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * What the standard streams of a job are connected to.
 *
 * @param input whether standard input can stand in for a missing input name
 * @param screen whether the results go to a terminal
 * @param piped whether they go to another program, which may write to the terminal itself
 * @param watched whether standard error is a terminal
 */
public record Terminal(boolean input, boolean screen, boolean piped, boolean watched) {
  /** For a job that another program runs in its own JVM. */
  public static final Terminal NONE = new Terminal(false, false, false, false);

  /** Java cannot tell, so the launcher does; without it, Linux is asked. */
  public static Terminal ofProcess() {
    String told = System.getProperty("bytemill.terminals");
    if (told != null) {
      return new Terminal(
          !told.contains("0"), told.contains("1"), told.contains("p"), told.contains("2"));
    }
    String terminal = "/dev/(pts/|tty).*";
    return new Terminal(
        !DeployMode.inCluster() && !opened(0).matches(terminal),
        opened(1).matches(terminal),
        opened(1).matches("(pipe|socket):.*"),
        opened(2).matches(terminal));
  }

  private static String opened(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
    } catch (IOException e) {
      return ""; // Without /proc, it is not known to be a terminal.
    }
  }

  /** Whether text on standard output has colours unless the user says otherwise. */
  boolean colored() {
    return screen
        && Objects.toString(System.getenv("NO_COLOR"), "").isEmpty()
        && !"dumb".equals(System.getenv("TERM"));
  }

  /** The width of the terminal on standard error. */
  static int columns() {
    try {
      Process stty =
          new ProcessBuilder("stty", "size").redirectInput(Path.of("/dev/stderr").toFile()).start();
      String[] size =
          new String(stty.getInputStream().readAllBytes(), US_ASCII).strip().split(" ", -1);
      return size.length == 2 && size[1].matches("[1-9]\\d{0,4}") ? Integer.parseInt(size[1]) : 80;
    } catch (IOException e) {
      return 80; // The width only decides where lines are cut.
    }
  }
}
