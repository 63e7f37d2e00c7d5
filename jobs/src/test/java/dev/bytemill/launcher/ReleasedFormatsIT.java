package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The files that users keep for a released version, or get from it, mean the same today. */
@Tag("slow")
class ReleasedFormatsIT {
  @TempDir Path dir;

  @BeforeEach
  void makeInput() {
    Data.file(dir, "in", Data.random(1, 60_000));
  }

  private Result today(String line) {
    return Shell.run(Shell.repeated(dir, "bytemill " + line));
  }

  private Result released(Release release, String line) {
    return Shell.bash(dir, release.command() + " " + line);
  }

  private void assertSameRows(Release release, String line) {
    Result released = released(release, line);
    assertThat(released.exitCode()).as(released.errors()).isZero();
    assertThat(released.lines()).hasSizeGreaterThan(2);
    Result today = today(line);
    assertThat(today.exitCode()).as(today.errors()).isZero();
    assertThat(today.lines()).as(line).isEqualTo(released.lines());
  }

  static Stream<Arguments> summaries() {
    return Release.eachWith(
        List.of(
            "records --layout a:u8 in",
            "replace -x 00 --with-hex 0101 --overwrite in out",
            "count missing"));
  }

  @ParameterizedTest
  @MethodSource("summaries")
  void aSummaryKeepsItsKeys(Release release, String line) throws IOException {
    released(release, line + " --summary s");
    JsonNode released = Result.json(dir.resolve("s"));
    // The new summary replaces the released one, which it must know for a summary.
    today(line + " --summary s");
    JsonNode today = Result.json(dir.resolve("s"));
    assertThat(released.size()).isGreaterThan(10);
    assertThat(today).isNotEqualTo(released);
    for (String key : (Iterable<String>) released::fieldNames) {
      assertThat(today.path(key).getNodeType()).as(key).isEqualTo(released.get(key).getNodeType());
      if (!key.matches("seconds|peak_rss_bytes|vector.*|partitions|error")) {
        assertThat(today.get(key)).as(key).isEqualTo(released.get(key));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void itsLayoutFilesGiveTheSameRows(Release release) {
    release.classes();
    List<String> layouts =
        Shell.bash(
                dir,
                "git -C '%s' archive %s conf/layouts | tar -x && ls conf/layouts/*.layout"
                    .formatted(Shell.ROOT, release))
            .ok()
            .lines();
    for (String layout : layouts) {
      assertSameRows(
          release,
          "records --invalid null --partial skip --format jsonl in --layout-file " + layout);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPatternFileGivesTheSameHits(Release release) {
    Data.file(
        dir,
        "patterns",
        """
        # Signatures
        pair = CA F?  # A comment
        text = "a"
        "\\n"
        quote = "\\""
        5? [2] 46
        """
            + (release == Release.FIRST ? "" : "word = /x[a-f]+/i\n$long = {\n 41\n [1-3] 4? }\n"));
    assertSameRows(release, "search -f patterns --format jsonl in");
  }

  static Stream<Arguments> lists() {
    return Release.eachWith(List.of("crc32c", "sha256", "crc32,blake3,md5"));
  }

  @ParameterizedTest
  @MethodSource("lists")
  void itsChecksumListsAreChecked(Release release, String algorithms) {
    Data.file(dir, "odd\\ name", "text");
    released(release, "checksum -a " + algorithms + " in odd* >list").ok();
    assertThat(today("checksum --check list").ok().lines())
        .hasSize(2 * algorithms.split(",", -1).length)
        .allMatch(line -> line.endsWith(": OK"));
    Data.file(dir, "in", "changed");
    assertThat(today("checksum --check list").exitCode()).isEqualTo(1);
  }
}
