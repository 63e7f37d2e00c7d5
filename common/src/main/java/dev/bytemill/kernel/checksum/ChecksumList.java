package dev.bytemill.kernel.checksum;

import dev.bytemill.failure.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines that {@code sha256sum} and {@code b3sum} write and check, plain or tagged. */
public final class ChecksumList {
  private static final Pattern PLAIN =
      Pattern.compile("[ \\t]*+(\\\\)?(\\p{XDigit}++)[ \\t][ *]?(.+)", Pattern.DOTALL);
  private static final Pattern TAGGED =
      Pattern.compile(
          "[ \\t]*+(\\\\)?([\\w-]++) ?\\((.+)\\) ?= (\\p{XDigit}++)\\s*+", Pattern.DOTALL);
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\nr])");

  /** One line: the file should have this checksum by one of these algorithms. */
  public record Claim(String path, List<Algorithm> algorithms, String checksum) {}

  private ChecksumList() {}

  /** A line without its end; it names the algorithm only if it is {@code tagged}. */
  public static String line(String path, Algorithm algorithm, String checksum, boolean tagged) {
    String escaped = path.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    return (escaped.equals(path) ? "" : "\\")
        + (tagged
            ? algorithm.name() + " (" + escaped + ") = " + checksum
            : checksum + "  " + escaped);
  }

  /**
   * Reads a list. A plain line may be of any of the {@code allowed} algorithms that has its length.
   */
  public static List<Claim> parse(String name, List<String> lines, List<Algorithm> allowed) {
    List<Claim> claims = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      try {
        if (!lines.get(i).isBlank() && !lines.get(i).stripLeading().startsWith("#")) {
          claims.add(claim(lines.get(i), allowed));
        }
      } catch (Failure e) {
        throw Failure.usage(name + ", line " + (i + 1) + ": " + e.getMessage());
      }
    }
    if (claims.isEmpty()) {
      throw Failure.usage(name + ": it holds no checksum; write one with 'bytemill checksum FILE'");
    }
    return claims;
  }

  private static Claim claim(String line, List<Algorithm> allowed) {
    Matcher plain = PLAIN.matcher(line);
    Matcher tagged = TAGGED.matcher(line);
    boolean isPlain = plain.matches();
    if (!isPlain && !tagged.matches()) {
      throw Failure.usage(
          "expected a checksum, two spaces and a path, as --format text and sha256sum write them");
    }
    Matcher parts = isPlain ? plain : tagged;
    String checksum = parts.group(isPlain ? 2 : 4).toLowerCase(Locale.ROOT);
    List<Algorithm> named = isPlain ? allowed : List.of(Algorithm.parse(tagged.group(2)));
    List<Algorithm> fitting =
        named.stream().filter(algorithm -> algorithm.digits() == checksum.length()).toList();
    if (fitting.isEmpty()) {
      throw Failure.usage(
          "a checksum of "
              + checksum.length()
              + " digits fits none of "
              + named
              + "; check -a and the list");
    }
    String path =
        parts.group(1) == null
            ? parts.group(3)
            : ESCAPE
                .matcher(parts.group(3))
                .replaceAll(
                    escape ->
                        switch (escape.group(1)) {
                          case "n" -> "\n";
                          case "r" -> "\r";
                          default -> "\\\\";
                        });
    return new Claim(path, fitting, checksum);
  }
}
