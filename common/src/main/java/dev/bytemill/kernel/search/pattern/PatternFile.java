package dev.bytemill.kernel.search.pattern;

import static java.util.Objects.requireNonNullElse;

import dev.bytemill.failure.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One pattern a line: hex, {@code "text"} or {@code /expression/}, optionally after {@code name =}.
 * {@code #} and {@code //} start a comment. Hex in braces may go on over several lines.
 */
public final class PatternFile {
  private static final String SPACE = "[\\s\\h]";

  /** A name may hold slashes, but not the start of a comment. */
  private static final Pattern NAME =
      Pattern.compile("(?!%s*//)((?:(?!%1$s//|/\\*)[^\"#=])*+)=%1$s*+".formatted(SPACE));

  /** What may follow a text or an expression: YARA's modifiers, and a comment. */
  private static final String TAIL =
      "((?:%s++[a-z][\\w(), -]*?)?)(?:%1$s++(?:#.*|//.*|/\\*(?:(?!\\*/).)*\\*/%1$s*)?)?"
          .formatted(SPACE);

  private static final Pattern TEXT =
      Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"(?:#.*|" + TAIL + ")");
  private static final Pattern EXPRESSION =
      Pattern.compile("/(?![/*])(.*?[^\\\\](?:\\\\\\\\)*|(?:\\\\\\\\)+)/([is]{0,2})" + TAIL);
  private static final Pattern EDGES = Pattern.compile("^%s+|(?<!%1$s)%1$s+$".formatted(SPACE));

  private final List<String> lines;
  private final TextSyntax texts;
  private int next;

  private PatternFile(List<String> lines, TextSyntax texts) {
    this.lines = lines;
    this.texts = texts;
  }

  public static List<SearchPattern> parse(String name, List<String> lines, TextSyntax texts) {
    PatternFile file = new PatternFile(lines, texts);
    List<SearchPattern> patterns = new ArrayList<>();
    while (file.next < lines.size()) {
      int number = file.next + 1;
      try {
        patterns.addAll(file.read(trim(lines.get(file.next++))));
      } catch (Failure e) {
        throw Failure.usage(name + ", line " + number + ": " + e.getMessage());
      }
    }
    if (patterns.isEmpty()) {
      throw Failure.usage(
          name + ": it holds no pattern; write one on each line: hex, \"text\" or /regex/");
    }
    return patterns;
  }

  private List<SearchPattern> read(String line) {
    Matcher named = NAME.matcher(line);
    boolean hasName = named.lookingAt();
    if (hasName && EXPRESSION.matcher(line).matches()) {
      if (line.substring(named.end()).matches("(\".*\"|[\\p{XDigit}? ]+)" + SPACE + "+(#|//).*")) {
        throw Failure.usage(
            "this can be one expression, or a name, a pattern and a comment; give the expression a"
                + " name, or do not end the comment with a slash");
      }
      hasName =
          line.startsWith("/", named.end())
              && named.group(1).endsWith(" ")
              && EXPRESSION.matcher(line.substring(named.end())).matches();
    }
    String name = hasName ? trim(named.group(1)) : "";
    String body = hasName ? line.substring(named.end()) : line;
    Matcher parts = EXPRESSION.matcher(body);
    if (parts.matches()) {
      return texts
          .with(Modifiers.parse(parts.group(3)))
          .expressions(
              name.isEmpty() ? parts.group(1) : name,
              parts.group(1),
              parts.group(2) + (name.startsWith("$") ? "y" : ""));
    } else if (parts.usePattern(TEXT).matches()) {
      return texts
          .with(Modifiers.parse(requireNonNullElse(parts.group(2), "")))
          .quoted(name.isEmpty() ? parts.group(1) : name, parts.group(1));
    }
    String hex = hex(body, name.startsWith("$"));
    if (hex.contains("\"")) {
      throw Failure.usage(
          "the quotes do not enclose the whole pattern; write name = \"text\", with \\\" for a"
              + " quote inside");
    }
    return hex.isEmpty() && !hasName
        ? List.of()
        : List.of(YaraSyntax.pattern(name.isEmpty() ? hex : name, hex, texts.maxLength()));
  }

  /** The hex that starts on a line, without comments. In a rule, its brace may be on the next. */
  private String hex(String first, boolean ofRule) {
    StringBuilder hex = new StringBuilder(YaraSyntax.withoutComments(first));
    boolean open =
        (ofRule && hex.toString().isBlank()) || (hex.indexOf("{") >= 0 && hex.indexOf("}") < 0);
    while (open && next < lines.size()) {
      String more = YaraSyntax.withoutComments(lines.get(next++));
      hex.append('\n').append(more);
      open = !more.contains("}");
    }
    return trim(hex.toString());
  }

  private static String trim(String text) {
    return EDGES.matcher(text).replaceAll("");
  }
}
