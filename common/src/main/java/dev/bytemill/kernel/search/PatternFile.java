package dev.bytemill.kernel.search;

import dev.bytemill.failure.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One pattern a line: hex or {@code "text"}, optionally after {@code name =}; # starts a comment.
 */
public final class PatternFile {
  private static final Pattern LINE =
      Pattern.compile(
          "(?:([^\"#=]*)=)?[\\s\\h]*+(?:\"((?:[^\"\\\\]|\\\\.)*+)\"[\\s\\h]*|([^\"#]*))(?:#.*)?",
          Pattern.DOTALL);
  private static final Pattern EDGES = Pattern.compile("^[\\s\\h]+|(?<![\\s\\h])[\\s\\h]+$");

  private PatternFile() {}

  public static List<BytePattern> parse(String name, List<String> lines, TextSyntax texts) {
    List<BytePattern> patterns = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      try {
        patterns.addAll(parseLine(lines.get(i), texts));
      } catch (Failure e) {
        throw Failure.usage(name + ", line " + (i + 1) + ": " + e.getMessage());
      }
    }
    if (patterns.isEmpty()) {
      throw Failure.usage(name + ": it holds no pattern; write one on each line, hex or \"text\"");
    }
    return patterns;
  }

  private static List<BytePattern> parseLine(String line, TextSyntax texts) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      throw Failure.usage(
          "the quotes do not enclose the whole pattern; write name = \"text\", with \\\" for a"
              + " quote inside");
    }
    String name = parts.group(1) == null ? "" : trim(parts.group(1));
    if (parts.group(2) != null) {
      return texts.patterns(name.isEmpty() ? parts.group(2) : name, unescape(parts.group(2)));
    }
    String hex = trim(parts.group(3));
    if (hex.isEmpty() && parts.group(1) == null) {
      return List.of();
    }
    return List.of(HexSyntax.pattern(name.isEmpty() ? hex : name, hex));
  }

  private static String trim(String text) {
    return EDGES.matcher(text).replaceAll("");
  }

  private static String unescape(String quoted) {
    StringBuilder text = new StringBuilder();
    int i = 0;
    while (i < quoted.length()) {
      char c = quoted.charAt(i++);
      if (c == '\\') {
        char escape = quoted.charAt(i++);
        c =
            switch (escape) {
              case '\\', '"' -> escape;
              case 'n' -> '\n';
              case 'r' -> '\r';
              case 't' -> '\t';
              case '0' -> '\0';
              default ->
                  throw Failure.usage(
                      "\\"
                          + escape
                          + " is not an escape; write \\\\ for a backslash, or use hex for raw"
                          + " bytes");
            };
      }
      text.append(c);
    }
    return text.toString();
  }
}
