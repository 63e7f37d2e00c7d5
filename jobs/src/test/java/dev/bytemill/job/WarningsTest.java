package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Warnings reach those who do not read standard error. */
class WarningsTest {
  @TempDir Path dir;

  private Result run(String line) {
    return Tool.run(line.replace("@", dir + "/"));
  }

  @BeforeEach
  void makeInput() {
    Data.file(dir, "in", "=A1 aaaaaaaa");
  }

  @Test
  void theSummaryListsThemAsTheyWereShown() throws IOException {
    Result result = run("search -e a+ --max-length 3 --length 99 @in --summary @s");
    List<String> listed = new ArrayList<>();
    Result.json(dir.resolve("s"))
        .get("warnings")
        .forEach(text -> listed.add("bytemill: warning: " + text.asText()));
    assertThat(listed).hasSize(2).isEqualTo(result.errors().lines().toList());
    run("count --strict @in --summary @s").ok();
    assertThat(Result.json(dir.resolve("s")).get("warnings").toString()).isEqualTo("[]");
  }

  /** The warnings come before the scan, after it, and from the writer of the rows. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "copy --length 99 @in @out",
        "copy --length 99 --append @in @out",
        "count --length 99 @in",
        "search -e a+ --max-length 3 @in --output @out",
        "search -e a+ --max-length 3 @in --output-dir @out",
        "strings --format csv @in --output @out",
        "strings --format csv @in --output-dir @out --engine spark"
      })
  void underStrictAWarningPublishesNothing(String line) throws IOException {
    Result result = run(line + " --strict --summary @s");
    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(Data.names(dir)).containsExactly("in", "s");
    JsonNode summary = Result.json(dir.resolve("s"));
    assertThat(summary.get("error").asText())
        .contains("--strict", summary.get("warnings").get(0).asText());
    run(line).said(0, "warning");
  }
}
