package dev.bytemill.launcher;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.launcher.Shim.Call;
import dev.bytemill.launcher.Shim.Run;
import dev.bytemill.testing.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Fails the launcher's calls to libc one at a time, and signals it at those that change something.
 * It takes a sample, or with {@code -DfullSweep} every call. {@code -Dscenario=REGEX} chooses
 * scenarios by name.
 */
@Tag("slow")
class LibcSweepIT {
  private static final Map<String, Integer> EXIT_CODES = Map.of("EIO", 3, "KILL", 137, "TERM", 143);
  private static final List<String> ACTIONS = List.of("KILL", "EIO", "TERM");
  private static final int SAMPLES_OF_COMMIT = 5;

  @TempDir Path dir;

  private final AtomicInteger reached = new AtomicInteger();

  private record Point(Call call, String action) {
    @Override
    public String toString() {
      return call.rule(action);
    }
  }

  static Stream<Scenario> scenarios() {
    return Stream.concat(Scenarios.copies().stream(), Scenarios.results().stream())
        .filter(scenario -> scenario.name().matches(System.getProperty("scenario", ".*")));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void noFaultLosesDataOrSpoilsTheRerun(Scenario scenario) {
    Shim.build();
    Trials trials = new Trials(scenario, dir);
    Path folder = trials.newFolder();
    Run clean = Shim.run(folder, "", "bytemill " + scenario.line());
    assertThat(trials.unfinished(clean.result().ok(), Snapshot.of(folder))).isEmpty();
    assertThat(clean.calls()).extracting(Call::name).contains("write", "fsync", "close");

    List<Point> all = everyPoint(clean);
    List<Point> points = Boolean.getBoolean("fullSweep") ? all : sample(clean, scenario);
    List<String> failures =
        trials.failures(points, (point, place) -> problems(scenario, trials, point, place));
    System.out.printf(
        "%s: %d of %d points, %d reached, %d failed%n",
        scenario, points.size(), all.size(), reached.get(), failures.size());
    assertThat(String.join("", failures)).isEmpty();
    // The number of some calls depends on how the threads meet.
    assertThat(reached.get()).as("faults that were reached").isGreaterThan(points.size() * 4 / 5);
  }

  private static List<Point> everyPoint(Run clean) {
    return clean.calls().stream()
        .flatMap(
            call ->
                (call.changes() ? ACTIONS.stream() : Stream.of("EIO"))
                    .map(action -> new Point(call, action)))
        .toList();
  }

  /** One call of each name, some steps from all over the commit, and its last step. */
  private static List<Point> sample(Run clean, Scenario scenario) {
    Random random = new Random(scenario.name().hashCode());
    Set<Point> points = new LinkedHashSet<>();
    for (List<Call> calls :
        clean.calls().stream().collect(groupingBy(Call::name, TreeMap::new, toList())).values()) {
      points.add(new Point(calls.get(random.nextInt(calls.size())), "EIO"));
    }
    List<Call> commit = clean.commit();
    int turn = random.nextInt(ACTIONS.size());
    for (int i = 0; i < SAMPLES_OF_COMMIT; i++) {
      int step = (i * commit.size() + random.nextInt(commit.size())) / SAMPLES_OF_COMMIT;
      points.add(new Point(commit.get(step), ACTIONS.get((turn + i) % ACTIONS.size())));
    }
    points.add(new Point(commit.get(commit.size() - 1), "KILL"));
    points.add(new Point(commit.get(commit.size() - 1), "TERM"));
    return List.copyOf(points);
  }

  private List<String> problems(Scenario scenario, Trials trials, Point point, Path folder) {
    Run run = Shim.run(folder, point.toString(), "bytemill " + scenario.line());
    Result result = run.result();
    Snapshot now = Snapshot.of(folder);
    List<String> problems = new ArrayList<>();
    if (result.exitCode() == 0) {
      problems.addAll(trials.wrongResults(now));
      // The next run would take itself for a rerun, and do nothing.
      now.hidden().stream()
          .filter(name -> name.endsWith(".commit"))
          .forEach(name -> problems.add("it leaves " + name));
    } else {
      boolean killed = point.action().equals("KILL");
      if (result.exitCode() != EXIT_CODES.get(point.action())) {
        problems.add("the exit code is wrong");
      }
      if (!killed && !isOneLine(result.errors())) {
        problems.add("the message is wrong");
      }
      problems.addAll(trials.damage(now, killed));
      problems.addAll(trials.unfinished(trials.rerun(folder), Snapshot.of(folder)));
    }
    if (result.exitCode() == 0
        && point.action().equals("EIO")
        && run.disturbed().stream().anyMatch(LibcSweepIT::storesOutput)) {
      problems.add("the output may not be on the disk");
    }
    reached.addAndGet(run.disturbed().size());
    if (!problems.isEmpty()) {
      List<String> paths = run.disturbed().stream().map(Call::path).toList();
      problems.add(
          0, "at %s, exit %d %s".formatted(paths, result.exitCode(), result.errors().strip()));
    }
    return problems;
  }

  /** The bytes look right in the page cache even if this call failed. */
  private static boolean storesOutput(Call call) {
    return call.name().equals("fsync") && !call.path().matches("state(/.*)?");
  }

  private static boolean isOneLine(String errors) {
    return errors.matches("bytemill: .*\n") && !errors.contains("internal error");
  }
}
