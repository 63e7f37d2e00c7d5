package dev.bytemill.kernel.search;

import dev.bytemill.failure.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One pattern a line: hex, {@code "text"} or {@code /expression/}, optionally after {@code name =};
 * # starts a comment.
 */
public final class PatternFile {
  private static final Pattern LINE =
      Pattern.compile(
          "(?:([^\"#=]*)=)?[\\s\\h]*+(?:\"((?:[^\"\\\\]|\\\\.)*+)\"[\\s\\h]*|([^\"#]*))(?:#.*)?",
          Pattern.DOTALL);
  private static final Pattern EDGES = Pattern.compile("^[\\s\\h]+|(?<![\\s\\h])[\\s\\h]+$");

  private static final Pattern EXPRESSION =
      Pattern.compile(
          "(?:([^\"#=/]*)=)?[\\s\\h]*+/(?![/*])(.*?[^\\\\](?:\\\\\\\\)*|(?:\\\\\\\\)+)/([is]{0,2})(?:[\\s\\h]+(?:#.*)?)?",
          Pattern.DOTALL);

  /** The first line of a YARA hex string that goes on below. */
  private static final Pattern OPEN_BRACE =
      Pattern.compile("[\\s\\h]*\\$\\w*[\\s\\h]*=[\\s\\h]*(?:\\{[^}]*)?");

  private PatternFile() {}

  public static List<SearchPattern> parse(String name, List<String> lines, TextSyntax texts) {
    List<SearchPattern> patterns = new ArrayList<>();
    int next = 0;
    while (next < lines.size()) {
      int i = next++;
      StringBuilder line = new StringBuilder(lines.get(i));
      boolean open = OPEN_BRACE.matcher(line).matches();
      while (open && next < lines.size()) {
        String more = lines.get(next++);
        line.append('\n').append(more);
        open = !YaraSyntax.withoutComments(more).contains("}");
      }
      try {
        patterns.addAll(parseLine(line.toString(), texts));
      } catch (Failure e) {
        throw Failure.usage(name + ", line " + (i + 1) + ": " + e.getMessage());
      }
    }
    if (patterns.isEmpty()) {
      throw Failure.usage(
          name + ": it holds no pattern; write one on each line: hex, \"text\" or /regex/");
    }
    return patterns;
  }

  private static List<SearchPattern> parseLine(String line, TextSyntax texts) {
    try {
      return hexOrText(line, texts);
    } catch (Failure e) {
      // A name may hold slashes, so only what is neither hex nor text can be an expression.
      Matcher parts = EXPRESSION.matcher(line);
      if (!parts.matches()) {
        throw e;
      }
      String name = parts.group(1) == null ? "" : trim(parts.group(1));
      return texts.expressions(
          name.isEmpty() ? parts.group(2) : name, parts.group(2), parts.group(3));
    }
  }

  private static List<SearchPattern> hexOrText(String typed, TextSyntax texts) {
    boolean yara = typed.stripLeading().startsWith("//") || typed.matches("(?s)[^\"#=]*=\\s*\\{.*");
    int equals = typed.stripLeading().startsWith("//") ? 0 : typed.indexOf('=') + 1;
    String line =
        yara
            ? typed.substring(0, equals) + YaraSyntax.withoutComments(typed.substring(equals))
            : typed;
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
    if (YaraSyntax.withoutComments(hex).isBlank() && parts.group(1) == null) {
      return List.of();
    }
    return List.of(YaraSyntax.pattern(name.isEmpty() ? hex : name, hex, texts.maxLength()));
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
