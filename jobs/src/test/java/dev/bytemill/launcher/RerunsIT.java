package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.launcher.Shim.Call;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a failed run leaves helps its rerun, and never changes what another command means. */
@Tag("slow")
class RerunsIT {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"EIO", "KILL"})
  void anOldRecordDoesNotRedirectACopy(String action) {
    Data.file(dir, "s/notes", "copied");
    assertThat(Shim.run(dir, "rename:t:1+:" + action, "bytemill copy s t").result().exitCode())
        .isIn(3, 137);
    assertThat(
            Shim.script(dir, "mkdir t; echo mine >t/notes; bytemill copy --overwrite s t")
                .exitCode())
        .isZero();
    assertThat(dir.resolve("t/notes")).hasContent("mine");
    assertThat(dir.resolve("t/s/notes")).hasContent("copied");
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "TERM"})
  void aSignalAfterTheCommitLeavesOneCopy(String signal) {
    Trials trials = new Trials(Scenarios.NEW_TREE, dir);
    String command = "bytemill " + Scenarios.NEW_TREE.line();
    List<String> rules =
        Shim.run(trials.newFolder(), "", command).commit().stream()
            .dropWhile(call -> !(call.name().equals("rename") && call.path().equals("t")))
            .skip(1)
            .map(call -> call.rule(signal))
            .toList();
    assertThat(rules).isNotEmpty();
    assertThat(
            trials.failures(
                rules,
                (rule, folder) -> {
                  Result first = Shim.run(folder, rule, command).result();
                  Result last = first.exitCode() == 0 ? first : trials.rerun(folder);
                  return trials.unfinished(last, Snapshot.of(folder));
                }))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"read:a:1+:EIO", "write:*:1+:ENOSPC", "rename:t:1+:EIO", "rename:t:1:KILL"})
  void theOldPartsOutliveAKillBetweenTwoRenamesAndAFailedRerun(String secondFault) {
    Trials trials = new Trials(Scenarios.REPLACED_DIRECTORY, dir);
    String command = "bytemill " + Scenarios.REPLACED_DIRECTORY.line();
    Path folder = trials.newFolder();
    Map<String, String> old = Snapshot.of(folder).contents("t");
    assertThat(Shim.run(folder, "rename:t:1:KILL", command).disturbed())
        .extracting(Call::path)
        .containsExactly("t");
    Shim.script(folder, "mkdir -p -m 700 t").ok();
    assertThat(Shim.run(folder, secondFault, command).result().exitCode()).isIn(3, 137);
    Snapshot left = Snapshot.of(folder);
    assertThat(left.entries().keySet())
        .as("a folder with the old parts")
        .anyMatch(name -> left.contents(name).equals(old));
    assertThat(trials.unfinished(trials.rerun(folder), Snapshot.of(folder))).isEmpty();
  }

  @Test
  void theOldPartsBehindALinkAreFoundAgain() {
    Data.file(dir, "a", "ab");
    Shim.script(dir, "mkdir t; ln -s t link; bytemill search -t a a --output-dir link").ok();
    String command = "bytemill search -t b a --format jsonl --output-dir link --overwrite";
    assertThat(Shim.run(dir, "rename:t:1:KILL", command).result().exitCode()).isEqualTo(137);
    assertThat(Shim.script(dir, command + "; cat t/part-*").ok().numbers("offset"))
        .containsExactly(1L);
  }

  @Test
  void everyNameOfASkippedFileIsListed() {
    Shim.script(dir, "mkdir s; echo 1 >s/f; echo 2 >s/g; ln s/f s/h").ok();
    assertThat(
            Shim.run(dir, "open:s/f:1+:EIO", "bytemill copy --skip-unreadable s t")
                .result()
                .errors())
        .contains("skipped s/f", "skipped s/h");
  }

  @Test
  void anAppendWhoseSummaryCannotBeWrittenAddsNothing() throws IOException {
    Data.file(dir, "a", "new");
    Path target = Data.file(dir, "t", "old");
    String append = "bytemill copy --append a t --summary reports/s";
    Shim.script(dir, append).said(3, "reports");
    assertThat(target).hasContent("old");
    Shim.script(dir, "mkdir reports; " + append).ok();
    assertThat(target).hasContent("oldnew");
    assertThat(Data.names(dir)).containsExactly("a", "reports", "t");
  }

  @Test
  void anAppendWhoseSummaryFailsAtTheEndIsNotDoubled() throws IOException {
    Data.file(dir, "a", "new");
    Path target = Data.file(dir, "t", "old");
    String append = "bytemill copy --append a t --summary s";
    Shim.run(dir, "rename:s:1+:ENOSPC link:s:1+:ENOSPC", append).result().said(3, "No space");
    assertThat(Shim.script(dir, append).exitCode()).isZero();
    assertThat(target).hasContent("oldnew");
    assertThat(Data.names(dir)).containsExactly("a", "s", "t");
  }

  @Test
  void anAppendThatSucceededIsAddedAgain() {
    Data.file(dir, "a", "new");
    Path target = Data.file(dir, "t", "old");
    Shim.script(dir, "bytemill copy --append a t; bytemill copy --append a t").ok();
    assertThat(target).hasContent("oldnewnew");
  }
}
