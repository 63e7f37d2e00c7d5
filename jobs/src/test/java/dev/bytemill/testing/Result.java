package dev.bytemill.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a command printed, and its exit code. */
public record Result(int exitCode, byte[] bytes, String errors) {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(com.fasterxml.jackson.databind.DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  public String text() {
    return new String(bytes, UTF_8);
  }

  /** Checks that the command succeeded without a word on standard error. */
  public Result ok() {
    assertThat(errors).as("standard error").isEmpty();
    assertThat(exitCode).as("exit code").isZero();
    return this;
  }

  /** As {@link #ok}, but if {@code lossy}, with the warning of bytes that would not come back. */
  public Result decoded(boolean lossy) {
    return lossy ? said(0, "encode may not give back") : ok();
  }

  /** Checks for an exit code and exactly one line on standard error, which holds some texts. */
  public Result said(int code, String... texts) {
    assertThat(errors.lines()).as("standard error").hasSize(1);
    assertThat(errors).startsWith("bytemill: ").contains(texts).doesNotContain("internal error");
    assertThat(exitCode).as("exit code after " + errors).isEqualTo(code);
    return this;
  }

  public List<String> lines() {
    return text().lines().toList();
  }

  public List<JsonNode> rows() {
    return lines().stream().map(Result::json).toList();
  }

  /** One key of every JSON row, as text. */
  public List<String> column(String key) {
    return rows().stream().map(row -> row.get(key).asText()).toList();
  }

  public List<Long> numbers(String key) {
    return column(key).stream().map(Long::valueOf).toList();
  }

  public static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode json(Path file) throws IOException {
    return json(Files.readString(file));
  }
}
