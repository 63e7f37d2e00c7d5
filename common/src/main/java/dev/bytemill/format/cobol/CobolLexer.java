package dev.bytemill.format.cobol;

import dev.bytemill.format.layout.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the lines of one file into words in upper case, without comments and directives. */
final class CobolLexer {
  private static final Pattern WORD =
      Pattern.compile(
          "(?s)\\*>.*|[A-Za-z]{0,2}(?:'(?:[^']++|'')*+'?|\"(?:[^\"]++|\"\")*+\"?)|==|[.,;](?=\\s|$)|(?:[^\\s.,;'\"=*]++|\\*(?!>)|=(?!=)|[.,;](?!\\s|$))++");
  private static final Pattern OPEN_LITERAL =
      Pattern.compile("[A-Za-z]{0,2}(?:'(?:[^']++|'')*+|\"(?:[^\"]++|\"\")*+)");
  private static final Pattern LISTING =
      Pattern.compile("(?i)/|(SKIP[123]|EJECT|TITLE\\s+('[^']*'|\"[^\"]*\"))\\s*\\.?");
  private static final Pattern DIRECTIVE =
      Pattern.compile("(?is)>>.*|\\$\\s*(SET|IF|ELSE|ELIF|END|DISPLAY)\\b.*");
  private static final Pattern CONDITION =
      Pattern.compile("(?is)(>>|\\$)\\s*(IF|ELSE|ELIF|END|EVALUATE|WHEN)\\b.*");
  private static final Pattern HARMLESS =
      Pattern.compile("(?is)(>>|\\$)\\s*(D|PAGE|LISTING|TURN|DEFINE|DISPLAY)\\b.*");
  private static final Pattern FORMAT =
      Pattern.compile(
          "(?i)(?:>>\\s*SOURCE(?:\\s+FORMAT)?(?:\\s+IS)?\\s+|(?:>>|\\$)\\s*SET\\s+SOURCE-?FORMAT\\s*[\"'(])"
              + "(FREE|FIXED|VARIABLE)[\"')]?\\s*\\.?\\s*(?:\\*>.*)?");
  private static final Pattern SEQUENCE_NUMBER = Pattern.compile("(?s)\\d{6}(\\*|\\s+\\d\\d\\s).*");

  private final String file;
  private final List<String> lines;
  private final CopybookWarnings warnings;
  private final boolean labelled;
  private final List<Tokens.Token> words = new ArrayList<>();

  /** The index of the line that made the format free, or -1 while it is fixed. */
  private int freeSince;

  /** A literal that its line did not close, so that the next line must continue it. */
  private Tokens.@Nullable Token openLiteral;

  private CobolLexer(String file, List<String> lines, CopybookWarnings warnings) {
    this.file = file;
    this.lines = lines;
    this.warnings = warnings;
    this.labelled = lines.stream().anyMatch(SourceFormat::hasPlainLabel);
    this.freeSince =
        SourceFormat.firstFreeLine(lines.stream().takeWhile(line -> !setsFormat(line)).toList());
  }

  private static boolean setsFormat(String line) {
    Matcher format = FORMAT.matcher(line);
    return format.find() && line.lastIndexOf('*', format.start()) < 0;
  }

  /** The last word is empty. */
  static List<Tokens.Token> words(String file, List<String> source, CopybookWarnings warnings) {
    List<String> lines =
        source.stream()
            .map(line -> line.replace("\u001a", "").replace('\u00a0', ' ').stripTrailing())
            .toList();
    CobolLexer lexer = new CobolLexer(file, lines, warnings);
    for (int i = 0; i < lines.size(); i++) {
      lexer.line(i);
    }
    lexer.expectClosedLiteral();
    int end = lines.isEmpty() ? 0 : lines.get(lines.size() - 1).length();
    lexer.words.add(new Tokens.Token("", file, Math.max(1, lines.size()), end + 1));
    return lexer.words;
  }

  private Tokens.Token place(int index, int from, int to) {
    String text = lines.get(index).substring(from, to);
    return new Tokens.Token(text.strip(), file, index + 1, to - text.stripLeading().length() + 1);
  }

  private void line(int index) {
    String line = lines.get(index);
    if (freeSince >= 0 && SEQUENCE_NUMBER.matcher(line).matches()) {
      throw place(index, 0, line.length())
          .wrong(
              "this line has a sequence number, but line "
                  + (freeSince + 1)
                  + " is in free format; start the code of every line in column 8 or later");
    } else if (freeSince >= 0 || SourceFormat.ignoresColumns(line)) {
      code(index, 0, line.length(), false);
    } else if (line.length() > SourceFormat.INDICATOR) {
      card(index, line);
    }
  }

  private void card(int index, String line) {
    int start = SourceFormat.INDICATOR;
    int end = SourceFormat.hasLabel(line, labelled) ? SourceFormat.MARGIN : line.length();
    char indicator = line.charAt(start);
    if (line.substring(0, start).matches(" *\\d\\d? +\\p{L}.*|.*\\..*\\s.*")
        || " \t-$>*/dD".indexOf(indicator) < 0) {
      throw place(index, 0, end)
          .wrong("in fixed format, code starts in column 8; indent it, or use >>SOURCE FREE");
    } else if (indicator == '$' || indicator == '>') {
      directive(index, place(index, start, end));
    } else if ("*/dD".indexOf(indicator) < 0) {
      boolean reachesEnd = code(index, start + 1, end, indicator == '-');
      if (line.length() > SourceFormat.MARGIN && !words.isEmpty()) {
        checkMargin(index, end < line.length(), reachesEnd);
      }
    }
  }

  /**
   * Warns if the text past column 72 could be code as well as a label. It cannot be a label if it
   * holds the period that ends the statement.
   */
  private void checkMargin(int index, boolean isLabel, boolean reachesEnd) {
    String line = lines.get(index);
    String before = line.substring(0, SourceFormat.MARGIN);
    boolean ended = before.stripTrailing().endsWith(".");
    Tokens.Token rest = place(index, SourceFormat.MARGIN, line.length());
    Tokens.Token last = words.get(words.size() - 1);
    if (isLabel && reachesEnd && !ended && (!labelled || SourceFormat.looksLikeCode(line))) {
      warnings.add(
          rest,
          "lies past column 72 and is taken as a label; if it is code, move it to the next line");
    } else if (last.line() == index + 1
        && last.column() + last.text().length() > SourceFormat.MARGIN + 1
        && (last.text().equals(".")
            ? ended && before.endsWith(" ")
            : !last.text().matches(".*['\"].*"))) {
      warnings.add(
          rest,
          "lies past column 72 and is taken as code, though a compiler of fixed format ignores it;"
              + " move it to the next line, or remove it");
    }
  }

  /** Says whether the words reach the end of the range, which a comment prevents. */
  private boolean code(int index, int from, int to, boolean continues) {
    Tokens.Token whole = place(index, from, to);
    String text = whole.text();
    if (DIRECTIVE.matcher(text).matches()) {
      directive(index, whole);
      return false;
    } else if (text.isEmpty()
        || LISTING.matcher(text).matches()
        || (text.startsWith("*") && !continues && !(awaitsPicture() && text.matches("\\*\\S.*")))) {
      return false;
    } else if (!continues) {
      expectClosedLiteral();
    } else if (words.isEmpty()) {
      throw whole.wrong("there is no word to continue; remove the hyphen from column 7");
    }
    boolean joins = continues;
    for (Matcher word = WORD.matcher(lines.get(index)).region(from, to); word.find(); ) {
      if (word.group().startsWith("*>")) {
        return false;
      }
      add(place(index, word.start(), word.end()), joins);
      joins = false;
    }
    return true;
  }

  private void add(Tokens.Token word, boolean joins) {
    String text = word.text();
    openLiteral = OPEN_LITERAL.matcher(text).matches() ? word : null;
    text = text.contains("'") || text.contains("\"") ? text : text.toUpperCase(Locale.ROOT);
    if (joins && !text.equals(".")) {
      Tokens.Token before = words.remove(words.size() - 1);
      words.add(before.with(before.text() + text));
    } else if (!text.equals(",") && !text.equals(";")) {
      words.add(word.with(text));
    }
  }

  /** Only a picture can start a line with an asterisk that is no comment. */
  private boolean awaitsPicture() {
    int last = words.size() - 1;
    last -= last >= 0 && words.get(last).text().equals("IS") ? 1 : 0;
    return last >= 0 && words.get(last).text().matches("PIC(TURE)?");
  }

  private void expectClosedLiteral() {
    if (openLiteral != null) {
      throw openLiteral.wrong(
          "the literal " + openLiteral.quoted() + " is not closed; add its closing quote");
    }
  }

  private void directive(int index, Tokens.Token directive) {
    Matcher format = FORMAT.matcher(directive.text());
    if (CONDITION.matcher(directive.text()).matches()) {
      throw directive.wrong(
          directive.quoted()
              + " chooses lines by a condition, which is not evaluated; keep only the lines that"
              + " apply");
    } else if (format.matches()) {
      freeSince = format.group(1).equalsIgnoreCase("FREE") ? index : -1;
    } else if (!HARMLESS.matcher(directive.text()).matches()) {
      warnings.add(
          directive,
          "is not applied; if it changes how data is stored, give the matching option, such as"
              + " --binary-sizes, and remove it");
    }
  }
}
