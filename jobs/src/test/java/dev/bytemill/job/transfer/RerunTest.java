package dev.bytemill.job.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Faults;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a failed run leaves is known to its own rerun, and means nothing to any other command. */
class RerunTest {
  @TempDir Path dir;

  @BeforeEach
  void makeSources() {
    Data.file(dir, "s/notes", "source");
    Data.file(dir, "s/sub/b", "b");
  }

  private Result run(Stores stores, String line) {
    return Tool.on(stores, line.replace("@", dir + "/"));
  }

  private Result run(String line) {
    return run(Stores.localOnly(), line);
  }

  /** Runs a command that dies at a call, counted among those whose names fit an expression. */
  private void die(String calls, int number, String line) {
    Faults faults = new Faults(Faults.Mode.DIE, number, name -> name.matches(calls));
    assertThat(run(faults.around(Stores.localOnly()), line).exitCode()).isEqualTo(3);
    assertThat(faults.struck()).isNotNull();
  }

  private List<String> files(String folder) {
    return Shell.bash(dir.resolve(folder), "find . -type f | sort | cut -c3-").ok().lines();
  }

  @Test
  void aDirectoryThatTheUserMadeAfterAFailureIsAPlaceForTheCopy() {
    die("rename.*", 3, "copy @s @t");
    Data.file(dir, "t/notes", "mine");
    assertThat(run("copy --overwrite @s @t").exitCode()).isZero();
    assertThat(files("t")).containsExactly("notes", "s/notes", "s/sub/b");
    assertThat(dir.resolve("t/notes")).hasContent("mine");
  }

  @Test
  void aCommittedTreeIsNotNestedByItsRerunButByTheNextJob() throws IOException {
    die("delete", 1, "copy @s @t");
    assertThat(files("t")).containsExactly("notes", "sub/b");
    run("copy --verify @./s @t").ok();
    assertThat(files("t")).containsExactly("notes", "sub/b");
    assertThat(Data.names(dir)).containsExactly("s", "t");
    run("copy @s @t").ok();
    assertThat(files("t")).contains("s/notes");
  }

  @Test
  void aCopyThatWasEditedIsNoLongerTheFailedRuns() {
    die("delete", 1, "copy @s @t");
    Data.file(dir, "t/notes", "edited");
    run("copy --overwrite @s @t").said(0, "holds other data");
    assertThat(dir.resolve("t/notes")).hasContent("edited");
  }

  @Test
  void onlyTheSameCommandReplacesAFailedRunsFile() {
    die("delete", 1, "copy @s/notes @t");
    run("copy @s/sub/b @t").said(3, "it exists");
    run("copy @s/notes @t").ok();
    run("copy @s/notes @t").said(3, "it exists");
  }

  @Test
  void oldPartsOutliveAnEmptyDirectoryInTheirPlace() throws IOException {
    String line = "records --layout n:u8 --overwrite --output-dir @d ";
    run(line + "@s/sub/b").ok();
    die("renameNew", 1, line + "@s/notes");
    Files.createDirectory(dir.resolve("d"));
    die("create", 1, line + "@s/notes");
    assertThat(dir.resolve("d/part-00000.csv")).hasContent("n\r\n98\r\n");
    run(line + "@s/notes").ok();
    assertThat(Data.names(dir)).containsExactly("d", "s");
  }

  @Test
  void anotherCommandDoesNotDiscardOldParts() {
    String line = "records --layout n:u8 --overwrite --output-dir @d ";
    run(line + "@s/sub/b").ok();
    die("renameNew", 1, line + "@s/notes");
    run("copy @s @d").ok();
    assertThat(Shell.bash(dir, "cat .bytemill-*.old/part*").ok().text()).isEqualTo("n\r\n98\r\n");
  }

  @Test
  void aMismatchIsAResultThatLeavesNoRecord() throws IOException {
    assertThat(run("compare @s/notes @s/sub/b --output @t").exitCode()).isEqualTo(1);
    assertThat(Data.names(dir)).containsExactly("s", "t");
  }

  @Test
  void aTargetThatAppearsJustBeforeTheRenameStays() throws IOException {
    Predicate<String> rival =
        call -> call.startsWith("rename") && Data.file(dir, "t", "rival") == null;
    run(new Faults(Faults.Mode.FAIL, 1, rival).around(Stores.localOnly()), "copy @s/notes @t")
        .said(3, "appeared while");
    assertThat(dir.resolve("t")).hasContent("rival");
    assertThat(Data.names(dir)).containsExactly("s", "t");
  }

  @Test
  void aFailedAppendAddsNothing() throws IOException {
    Data.file(dir, "t", "old ");
    run("copy --append @s/notes @t --summary @none/summary").said(3, "summary");
    run("copy --append @s/notes @new --summary @none/summary").said(3, "summary");
    assertThat(Data.names(dir)).containsExactly("s", "t");
    run("copy --append @s/notes @t").ok();
    run("copy --append @s/notes @t").ok();
    assertThat(dir.resolve("t")).hasContent("old sourcesource");
  }

  @Test
  void hadoopsChecksumStaysIfItIsCopiedToo() {
    Data.file(dir, "s/.notes.crc", "crc\0more");
    run("copy @s @t").ok();
    run("copy --overwrite @s/. @t").ok();
    assertThat(dir.resolve("t/.notes.crc")).exists();
    run("copy --overwrite @s/sub/b @t/notes").ok();
    assertThat(dir.resolve("t/.notes.crc")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "copy --join @empty @t",
        "encode --layout n:u8 @empty @t",
        "copy --join --skip-unreadable @missing @t",
        "search -t a --skip-unreadable @missing --output @t"
      })
  void noInputAtAllEmptiesNoTarget(String line) throws IOException {
    Files.createDirectory(dir.resolve("empty"));
    Data.file(dir, "t", "old");
    assertThat(run(line + " --overwrite").exitCode()).isEqualTo(3);
    assertThat(dir.resolve("t")).hasContent("old");
  }
}
