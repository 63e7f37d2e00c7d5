package dev.bytemill.launcher;

import dev.bytemill.launcher.Snapshot.Entry;
import dev.bytemill.launcher.Snapshot.Kind;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Runs a scenario many times, each in a new folder, and says what is wrong with the outcome. */
final class Trials {
  private static final String TARGET = "t";

  /** Names whose content differs from run to run. */
  private static final String VARYING = "state(/.*)?|summary";

  private final Scenario scenario;
  private final Path parent;
  private final Snapshot before;
  private final Snapshot right;

  Trials(Scenario scenario, Path parent) {
    this.scenario = scenario;
    this.parent = parent;
    Path folder = newFolder();
    this.before = Snapshot.of(folder);
    Shell.run(Shell.repeated(folder, "set -e; " + scenario.reference())).ok();
    this.right = Snapshot.of(folder);
  }

  /** A folder with the inputs and the old target. */
  Path newFolder() {
    try {
      Path folder = Files.createTempDirectory(parent, "trial");
      Shell.run(Shell.repeated(folder, "set -e; " + scenario.setup())).ok();
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Tries each point on all cores, and gives a line for each that has problems. */
  <P> List<String> failures(List<P> points, BiFunction<P, Path, List<String>> trial) {
    return points.parallelStream()
        .map(point -> Map.entry(point, trial.apply(point, newFolder())))
        .filter(outcome -> !outcome.getValue().isEmpty())
        .map(
            outcome ->
                "%n%s: %s: %s".formatted(scenario.line(), outcome.getKey(), outcome.getValue()))
        .toList();
  }

  Result rerun(Path folder, String... options) {
    String line = scenario.line() + " " + String.join(" ", options);
    return Shell.run(Shell.repeated(folder, "exec bytemill " + line));
  }

  /** How a folder differs from the right result, in bytes, modes and links. */
  List<String> wrongResults(Snapshot now) {
    List<String> problems = new ArrayList<>(now.visibleBut(VARYING).differencesFrom(right));
    if (scenario.line().contains("--summary") && !status(now).equals("ok")) {
      problems.add("the summary is " + status(now));
    }
    return problems;
  }

  /** What is wrong after a run that should have finished the job and left nothing else. */
  List<String> unfinished(Result result, Snapshot now) {
    if (result.exitCode() != 0) {
      return List.of("the rerun exits with " + result.exitCode() + ": " + result.errors().strip());
    }
    List<String> problems = new ArrayList<>();
    wrongResults(now).forEach(problem -> problems.add("after the rerun, " + problem));
    now.hidden().forEach(name -> problems.add("the rerun leaves " + name));
    return problems;
  }

  /** Which promises a run that failed or was killed has broken. */
  List<String> damage(Snapshot all, boolean killed) {
    Snapshot now = all.visibleBut(VARYING);
    List<String> problems = new ArrayList<>();
    for (String name : now.namesWith(before).toList()) {
      Entry entry = now.get(name);
      if (!(name + "/").startsWith(TARGET + "/") && !entry.equals(before.get(name))) {
        problems.add(name + " is no target, but is now " + entry);
      }
      // An owner must be able to write in a folder while it is filled.
      int allowed = before.get(name).mode() | right.get(name).mode();
      if ((entry.mode() & ~allowed & (entry.kind() == Kind.FOLDER ? 07077 : 07777)) != 0) {
        problems.add(name + " has too wide a mode: " + entry);
      }
    }
    if (!keepsPromise(all, now, killed)) {
      problems.add("the target is neither old nor new: " + now.differencesFrom(before));
    }
    if (status(all).equals("damaged")) {
      problems.add("the summary is not whole");
    }
    return problems;
  }

  private boolean keepsPromise(Snapshot all, Snapshot now, boolean killed) {
    Map<String, String> contents = now.contents(TARGET);
    Map<String, String> old = before.contents(TARGET);
    if (contents.equals(old) || contents.equals(right.contents(TARGET))) {
      return true;
    }
    String bytes = now.get(TARGET).content();
    String oldBytes = before.get(TARGET).content();
    String newBytes = right.get(TARGET).content();
    return switch (scenario.promise()) {
      case WHOLE -> false;
      case WHOLE_OR_SET_ASIDE ->
          contents.isEmpty()
              && all.hidden().stream()
                  .anyMatch(name -> name.endsWith(".old") && all.contents(name).equals(old));
      case EACH_FILE ->
          now.namesWith(before)
              .allMatch(
                  name ->
                      now.get(name).hasContentOf(before.get(name))
                          || now.get(name).hasContentOf(right.get(name)));
      case EACH_BYTE ->
          bytes.length() == oldBytes.length()
              && IntStream.range(0, bytes.length())
                  .allMatch(
                      at ->
                          bytes.charAt(at) == oldBytes.charAt(at)
                              || bytes.charAt(at) == newBytes.charAt(at));
      case APPENDED -> killed && bytes.startsWith(oldBytes) && bytes.length() <= newBytes.length();
    };
  }

  private static String status(Snapshot now) {
    Entry summary = now.get("summary");
    if (summary.kind() == Kind.ABSENT) {
      return "absent";
    }
    return summary.content().matches("(?s)\\{.*}\\s*")
        ? Result.json(summary.content()).path("status").asText("damaged")
        : "damaged";
  }
}
