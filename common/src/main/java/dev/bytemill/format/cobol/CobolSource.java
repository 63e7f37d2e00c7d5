package dev.bytemill.format.cobol;

import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.Tokens;
import dev.bytemill.io.input.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns a copybook, in fixed or free format, into words in upper case, with its COPY statements
 * done.
 */
final class CobolSource {
  private static final int MAX_COPIES = 1000;
  private static final int MAX_WORDS = 1_000_000;
  private static final int INDICATOR = 6;
  private static final int MARGIN = 72;
  private static final Pattern WORD =
      Pattern.compile(
          "\\*>.*|[A-Za-z]{0,2}(?:'(?:[^']++|'')*+'?|\"(?:[^\"]++|\"\")*+\"?)|==|[.,;](?=\\s|$)|(?:[^\\s.,;'\"=*]++|\\*(?!>)|=(?!=)|[.,;](?!\\s|$))++");
  private static final Pattern FIXED_LINE =
      Pattern.compile(
          "(?:[^*\\s]{6}|[ \\d]{6}|\\w[\\w ]{5}(?=[*/]| {1,40}\\d\\d ))[-*/dD $].*|[ \\d]{0,6}");
  private static final Pattern LISTING =
      Pattern.compile("(?i)\\s*(SKIP[123]|EJECT|TITLE\\s+['\"].*|>>.*|\\$SET .*)\\s*\\.?\\s*");

  private final TextFile files;
  private int copies;

  CobolSource(TextFile files) {
    this.files = files;
  }

  Tokens read(String file) {
    return new Tokens(expand(file, List.of()));
  }

  private List<Tokens.Token> expand(String file, List<String> within) {
    Tokens in = new Tokens(words(file));
    List<Tokens.Token> out = new ArrayList<>();
    while (!in.atEnd()) {
      if (in.accept("COPY")) {
        out.addAll(copy(in, file, Stream.concat(within.stream(), Stream.of(file)).toList()));
      } else {
        out.add(in.take());
      }
      if (out.size() > MAX_WORDS) {
        throw in.peek(0).wrong("a copybook may have " + MAX_WORDS + " words; split it");
      }
    }
    out.add(in.peek(0));
    return out;
  }

  private List<Tokens.Token> copy(Tokens in, String from, List<String> within) {
    Tokens.Token name = in.take();
    String member = name.text().replaceAll("['\"]", "");
    if (in.accept("OF", "IN")) {
      in.take();
    }
    in.accept("SUPPRESS");
    String folder = from.substring(0, from.lastIndexOf('/') + 1);
    String file =
        Stream.of("", ".cpy", ".CPY", ".cob", ".COB", ".cbl", ".CBL", ".copy", ".txt")
            .flatMap(
                suffix ->
                    Stream.of(
                            member,
                            member.toLowerCase(Locale.ROOT),
                            member.isEmpty()
                                ? ""
                                : member.charAt(0) + member.substring(1).toLowerCase(Locale.ROOT))
                        .map(stem -> folder + stem + suffix))
            .filter(files::exists)
            .findFirst()
            .orElseThrow(
                () ->
                    name.wrong(
                        "there is no copybook " + member + " beside this one; put it there"));
    if (within.contains(file) || ++copies > MAX_COPIES || within.size() > Layout.MAX_DEPTH) {
      throw name.wrong(
          file + " copies itself, or there are over " + MAX_COPIES + " copies; remove one");
    }
    List<Tokens.Token> words = new ArrayList<>(expand(file, within));
    words.remove(words.size() - 1);
    for (boolean more = in.accept("REPLACING");
        more;
        more = !in.text().equals(".") && !in.atEnd()) {
      String part =
          in.accept("LEADING") ? "^%s" : in.accept("TRAILING") ? "%s$" : "^%1$s$|(?=[:(])%1$s";
      Pattern old = Pattern.compile(part.formatted(Pattern.quote(operand(in))));
      in.expect("BY");
      String fresh = Matcher.quoteReplacement(operand(in));
      words.replaceAll(
          word ->
              new Tokens.Token(
                  old.matcher(word.text()).replaceAll(fresh),
                  word.file(),
                  word.line(),
                  word.column()));
    }
    in.expect(".");
    return words;
  }

  private static String operand(Tokens in) {
    boolean quoted = in.accept("==");
    String word = quoted && in.text().equals("==") ? "" : in.take().text();
    if (quoted && !in.accept("==")) {
      throw in.expected("'==', since REPLACING may change only one word at a time");
    }
    return word;
  }

  private List<Tokens.Token> words(String file) {
    List<String> lines =
        files.sourceLines(file).stream()
            .map(line -> line.replace("\u001a", "").replace('\u00a0', ' ').stripTrailing())
            .toList();
    List<Tokens.Token> words = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      boolean fixed = FIXED_LINE.matcher(line).matches();
      char indicator = fixed && line.length() > INDICATOR ? line.charAt(INDICATOR) : ' ';
      int start = fixed ? Math.min(line.length(), INDICATOR + 1) : 0;
      String code = line.substring(start, fixed && hasLabel(line) ? MARGIN : line.length());
      if ("*/dD$".indexOf(indicator) >= 0
          || code.matches("\\s*\\*(\\s.*|[^,9.()]*|\\*{8}.*|>.*)")
          || (!fixed && code.startsWith("*"))
          || LISTING.matcher(code).matches()) {
        continue;
      }
      boolean continued = indicator == '-' && !words.isEmpty();
      for (Matcher word = WORD.matcher(code);
          word.find() && !word.group().startsWith("*>");
          continued = false) {
        String text =
            word.group().matches(".*['\"].*")
                ? word.group()
                : word.group().toUpperCase(Locale.ROOT);
        if (continued) {
          Tokens.Token before = words.remove(words.size() - 1);
          words.add(new Tokens.Token(before.text() + text, file, before.line(), before.column()));
        } else if (!text.equals(",") && !text.equals(";")) {
          words.add(new Tokens.Token(text, file, i + 1, start + word.start() + 1));
        }
      }
    }
    words.add(
        new Tokens.Token(
            "",
            file,
            Math.max(1, lines.size()),
            lines.isEmpty() ? 1 : lines.get(lines.size() - 1).length() + 1));
    return words;
  }

  /** Columns 73 to 80 label a card, unless the statement plainly runs on into them. */
  private static boolean hasLabel(String line) {
    return line.length() > MARGIN
        && line.length() <= 80
        && (line.substring(0, MARGIN).stripTrailing().endsWith(".")
            || (!line.endsWith(".")
                && !line.substring(MARGIN).matches("(?i).*(PIC|COMP|OCCURS|SIGN|SYNC|[()]).*")));
  }
}
