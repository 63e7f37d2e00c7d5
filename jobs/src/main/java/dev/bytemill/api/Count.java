package dev.bytemill.api;

import static java.util.Objects.requireNonNull;

import dev.bytemill.job.CountJob;
import dev.bytemill.job.runner.Job;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the bytes, lines, words and characters of each file. */
public final class Count extends Request<Count.Result> {
  /**
   * The counts of one file.
   *
   * @param path the file
   * @param bytes its bytes
   * @param lines its line ends, as {@code wc -l} counts them
   * @param words its runs between ASCII white space
   * @param chars its well-formed characters
   * @param longestLine in bytes, without the line end
   * @param crlf its line ends that are CR and LF
   * @param firstInvalid the offset of the first ill-formed byte; null if there is none
   */
  public record Result(
      String path,
      long bytes,
      long lines,
      long words,
      long chars,
      long longestLine,
      long crlf,
      @Nullable Long firstInvalid) {}

  private @Nullable String delimiter;
  private @Nullable Charset encoding;

  private Count(Sources sources) {
    super("count", sources);
  }

  /** Counts text that is UTF-8, unless a byte-order mark says otherwise. */
  public static Count of(Sources sources) {
    return new Count(sources);
  }

  /** Takes these bytes as the line end. */
  public Count delimiter(byte[] bytes) {
    delimiter = HexFormat.of().formatHex(bytes);
    return this;
  }

  /** Reads the text in this encoding. */
  public Count encoding(Charset charset) {
    encoding = requireNonNull(charset);
    return this;
  }

  @Override
  Job job() {
    return new CountJob(false, false, false, false, false, delimiter, encoding, false, paths());
  }

  @Override
  Result result(Map<String, @Nullable Object> row) {
    return new Result(
        text(row, "path"),
        whole(row, "bytes"),
        whole(row, "lines"),
        whole(row, "words"),
        whole(row, "chars"),
        whole(row, "longest_line"),
        whole(row, "crlf"),
        (Long) row.get("first_invalid"));
  }
}
