package dev.bytemill.launcher;

import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Disturbs the calls of a real process to libc. {@code src/test/c/faults.c} gives the rules. */
final class Shim {
  private static final Path LIBRARY = Shell.ROOT.resolve("jobs/target/faults.so");
  private static boolean built;

  private Shim() {}

  /** The nth call of its name, on a path from the folder of the run. */
  record Call(String name, int nth, boolean changes, String path, boolean disturbed) {
    /** The rule that disturbs this call in another run. */
    String rule(String action) {
      return name + ":*:" + nth + ":" + action;
    }

    /** Whether it adds, moves or removes a name. */
    boolean changesNames() {
      return name.matches("create|mkdir|rmdir|rename|link|unlink|symlink");
    }

    /** Whether it changes what a user sees, or a record of that. */
    boolean commits() {
      return changes
          && !path.equals(".")
          && !path.matches("state(/.*)?|.*\\.bytemill-[^/]*\\.tmp(/.*)?");
    }
  }

  /** How a command ended, and its calls. */
  record Run(Result result, List<Call> calls) {
    List<Call> disturbed() {
      return calls.stream().filter(Call::disturbed).toList();
    }

    /** The calls that change something, from the first step of the commit on. */
    List<Call> commit() {
      return calls.stream().dropWhile(call -> !call.commits()).filter(Call::changes).toList();
    }
  }

  /** Builds the library, or skips the test. Another JVM of the build may be using it meanwhile. */
  static synchronized void build() {
    if (!built) {
      Shell.needs("test $(uname) = Linux && command -v gcc");
      Shell.bash(
              Shell.ROOT,
              """
              gcc -O1 -Wall -Wextra -Werror -U_FORTIFY_SOURCE -fno-delete-null-pointer-checks \\
                -shared -fPIC -o '%1$s'.$$ jobs/src/test/c/faults.c -ldl && mv '%1$s'.$$ '%1$s'
              """
                  .formatted(LIBRARY))
          .ok();
      built = true;
    }
  }

  /**
   * What a script needs to start a command under the shim, for the files of its current folder:
   * {@code faulty RULES COMMAND...}. After a rule with STOP, {@code stopped PID} waits for that.
   */
  static String functions() {
    build();
    return """
    faulty() { LD_PRELOAD='%s' FAULT_ROOT=$(pwd -P) FAULT_RULES=$1 exec "${@:2}"; }
    stopped() { until grep -q '^State:.T' /proc/$1/status; do kill -0 $1 || exit 99; sleep 0.01; done; }
    """
        .formatted(LIBRARY);
  }

  /** Runs a script that has those functions, and that ends at the first unchecked failure. */
  static Result script(Path folder, String script) {
    return Shell.run(Shell.repeated(folder, functions() + "set -e; " + script));
  }

  /** Runs one command in a folder, under some rules. */
  static Run run(Path folder, String rules, String command) {
    try {
      Path log = Files.createTempFile("bytemill-test", ".calls");
      try {
        ProcessBuilder builder =
            Shell.repeated(folder, functions() + "faulty '" + rules + "' " + command);
        builder.environment().put("FAULT_LOG", log.toString());
        return new Run(Shell.run(builder), calls(Files.readAllLines(log)));
      } finally {
        Files.delete(log);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Call> calls(List<String> lines) {
    Map<String, Integer> counts = new HashMap<>();
    List<Call> calls = new ArrayList<>();
    for (String line : lines) {
      String[] fields = line.split("\t", -1);
      calls.add(
          new Call(
              fields[0],
              counts.merge(fields[0], 1, Integer::sum),
              fields[1].equals("changes"),
              fields[2],
              !fields[3].isEmpty()));
    }
    return calls;
  }
}
