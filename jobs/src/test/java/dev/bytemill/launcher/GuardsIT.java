package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.launcher.Shim.Run;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands that would lose a file are refused, also when a look-up fails. */
@Tag("slow")
class GuardsIT {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "records --layout a:u8 store/f --output store/f --overwrite",
        "copy -f view/. store"
      })
  void anInputIsNotReplacedWhicheverLookUpFails(String line) {
    Trials trials =
        new Trials(
            new Scenario(
                "onto the input",
                Scenario.Promise.WHOLE,
                "mkdir store view; echo data >store/f; ln -s ../store/f view/f",
                line,
                "true"),
            dir);
    Run clean = Shim.run(trials.newFolder(), "", "bytemill " + line);
    assertThat(clean.result().exitCode()).isNotZero();
    assertThat(clean.calls()).anyMatch(call -> call.name().equals("stat"));
    assertThat(
            trials.failures(
                clean.calls().stream()
                    .filter(call -> call.name().matches("l?stat|access|realpath|readlink"))
                    .map(call -> call.rule("EIO"))
                    .toList(),
                (rule, folder) -> {
                  Result result = Shim.run(folder, rule, "bytemill " + line).result();
                  return result.exitCode() == 3 || result.errors().equals(clean.result().errors())
                      ? trials.wrongResults(Snapshot.of(folder))
                      : List.of("exit " + result.exitCode() + " " + result.errors());
                }))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"copy --join --overwrite empty t", "encode --layout a:u8 --overwrite empty t"})
  void anEmptyDirectoryDoesNotEmptyTheTarget(String line) throws IOException {
    Path target = Data.file(dir, "t", "old");
    Shim.script(dir, "mkdir empty; bytemill " + line).said(3, "empty");
    assertThat(target).hasContent("old");
    assertThat(Data.names(dir)).containsExactly("empty", "t");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "copy --join in t",
        "encode --layout a:u8 in t",
        "checksum in --output t",
        "records --layout a:u8 in --output-dir parts"
      })
  void skippingEveryInputDoesNotEmptyTheTarget(String line) {
    Data.file(dir, "in/a.csv", "a\n1\n");
    Data.file(dir, "in/b.csv", "a\n2\n");
    Data.file(dir, "t", "old");
    Data.file(dir, "parts/part-00000.csv", "old");
    Data.file(dir, "parts/_SUCCESS", "");
    Snapshot before = Snapshot.of(dir);
    Run run =
        Shim.run(
            dir,
            "open:*in/*:1+:EACCES access:*in/*:1+:EACCES",
            "bytemill " + line + " --overwrite --skip-unreadable");
    assertThat(run.disturbed()).isNotEmpty();
    assertThat(run.result().exitCode()).as(run.result().errors()).isEqualTo(3);
    assertThat(run.result().errors()).doesNotContain("internal error");
    assertThat(Snapshot.of(dir).differencesFrom(before)).isEmpty();
  }

  @Test
  void aCopiedChecksumFileOfHadoopStays() throws IOException {
    Data.file(dir, "s/part-0", "data");
    Data.file(dir, "s/.part-0.crc", "crc\0sum");
    Shim.script(dir, "bytemill copy s t; bytemill copy --overwrite s/. t").ok();
    assertThat(Data.names(dir.resolve("t"))).containsExactly(".part-0.crc", "part-0");
    assertThat(Files.readString(dir.resolve("t/.part-0.crc"))).isEqualTo("crc\0sum");
  }
}
