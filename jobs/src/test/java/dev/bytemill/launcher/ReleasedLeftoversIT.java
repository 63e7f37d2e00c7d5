package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.launcher.Shim.Call;
import dev.bytemill.launcher.Shim.Run;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A released version is killed at each step of its commit, and this one finishes the job. */
@Tag("slow")
class ReleasedLeftoversIT {
  /** Without hard links, which the first release did not keep. */
  private static final String TREE = "mkdir -p s/d; seq 1500 >s/a; echo b >s/d/b; ln -s a s/l;";

  private static final Scenario NEW_TREE =
      new Scenario("new tree", Scenario.Promise.WHOLE, TREE, "copy s t", "cp -a s t");
  private static final Scenario MERGED_TREE =
      new Scenario(
          "merged tree",
          Scenario.Promise.EACH_FILE,
          TREE + "mkdir t; echo old >t/a; echo mine >t/notes",
          "copy --overwrite s/. t",
          "cp -a s/. t");

  /** With the usual mode, since the first release did not keep another. */
  private static final Scenario REPLACED_DIRECTORY =
      Scenarios.REPLACED_DIRECTORY.after("chmod 755 t");

  @TempDir Path dir;

  static Stream<Arguments> cases() {
    return Release.eachWith(
        Stream.of(
                Scenarios.NEW_FILE,
                Scenarios.REPLACED_FILE,
                NEW_TREE,
                MERGED_TREE,
                Scenarios.NEW_DIRECTORY,
                REPLACED_DIRECTORY)
            .flatMap(scenario -> Stream.of(scenario, scenario.withCheckpoint()))
            .filter(scenario -> scenario.name().matches(System.getProperty("scenario", ".*")))
            .toList());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theRerunFinishesTheJob(Release release, Scenario scenario) {
    String command = release.command() + " " + scenario.line();
    Trials trials = new Trials(scenario, dir);
    Run clean = Shim.run(trials.newFolder(), "", command);
    clean.result().ok();
    List<String> kills =
        clean.commit().stream().filter(Call::changesNames).map(call -> call.rule("KILL")).toList();
    assertThat(kills).isNotEmpty();
    List<String> failures =
        trials.failures(
            kills,
            (kill, folder) ->
                Shim.run(folder, kill, command).result().exitCode() == 137
                    ? problems(scenario, trials, folder)
                    : List.of("it was not killed"));
    System.out.printf("%s, %s: %d points%n", release, scenario, kills.size());
    assertThat(String.join("", failures)).isEmpty();
  }

  private static List<String> problems(Scenario scenario, Trials trials, Path folder) {
    // The first release did not name its process, so only their age frees its unlocked folders.
    Shell.bash(folder, "find . -name '.bytemill-*.tmp' -exec touch -d '2 minutes ago' {} +").ok();
    Snapshot left = Snapshot.of(folder);
    Result rerun = trials.rerun(folder);
    Snapshot now = Snapshot.of(folder);
    boolean tree = scenario.name().contains("tree");
    // Without a record, or with an empty one, nothing tells a finished copy from a target that was
    // there before.
    boolean looksOld =
        !scenario.line().contains("--overwrite")
            && left.entries().containsKey("t")
            && !(tree
                && left.entries().keySet().stream().anyMatch(name -> name.contains(".commit/")));
    if (looksOld && rerun.exitCode() == 3 && rerun.errors().contains("exists")) {
      // The first release wrote the marker after its rename.
      List<String> wrong =
          trials.wrongResults(now).stream()
              .filter(problem -> !problem.startsWith("t/_SUCCESS is absent"))
              .toList();
      return tree || !wrong.isEmpty()
          ? wrong
          : trials.unfinished(trials.rerun(folder, "--overwrite"), Snapshot.of(folder));
    }
    if (looksOld && now.contents("t/s").equals(now.contents("s"))) {
      return trials.unfinished(rerun, now.visibleBut("t/s(/.*)?"));
    }
    return trials.unfinished(rerun, now);
  }
}
