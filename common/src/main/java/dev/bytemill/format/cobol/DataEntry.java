package dev.bytemill.format.cobol;

import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.format.layout.syntax.Tokens;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One data description entry, with the clauses that affect its storage, and the entries below it.
 */
final class DataEntry {
  private static final Pattern LEVEL = Pattern.compile("0?[1-9]|[1-4]\\d|66|77|78|88");
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}\\d_:#@$()-]*[\\p{L}][\\p{L}\\d_:#@$()-]*");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
  private static final Pattern USAGE =
      Pattern.compile(
          "BINARY|COMP(UTATIONAL)?(-[0-5X])?|PACKED-DECIMAL|DISPLAY(-1)?|NATIONAL|INDEX|POINTER(-32)?|(PROCEDURE|FUNCTION)-POINTER");
  private static final Pattern CLAUSE =
      Pattern.compile(
          USAGE
              + "|PIC(TURE)?|USAGE|REDEFINES|OCCURS|SIGN|LEADING|TRAILING|SYNC(HRONIZED)?|JUST(IFIED)?|BLANK|VALUES?|IS|GLOBAL|EXTERNAL|VOLATILE|GROUP-USAGE|INDEXED|(A|DE)SCENDING|DEPENDING|\\.|");

  private static final Pattern LITERAL =
      Pattern.compile(
          ".*['\"].*|[-+]?[\\d.,]+(E[-+]?\\d+)?|ZERO(E?S)?|(SPACE|QUOTE|NULL|(HIGH|LOW)-VALUE)S?");

  /** What may stand before a literal, or before the name of a constant. */
  private static final Pattern OPERATOR = Pattern.compile("ALL|THRU|THROUGH|OF|IN|[-+*/&]");

  /** Words of other dialects that change an item's storage, and so are never taken as names. */
  private static final Pattern FOREIGN =
      Pattern.compile(
          "COMP(UTATIONAL)?-([6-9N]|\\d\\d)|BINARY-(CHAR|SHORT|LONG|DOUBLE|INT|C-LONG)"
              + "|FLOAT-(SHORT|LONG|EXTENDED|(BINARY|DECIMAL)-\\d+)|(UN)?SIGNED-(SHORT|INT|LONG)"
              + "|TYPEDEF|SAME|LIKE|DYNAMIC|UTF-8|SEPARATE");

  final Tokens.Token place;
  final int level;
  final List<DataEntry> children = new ArrayList<>();
  String name = "FILLER";

  /** Its name as it was written, or its level if it has none. */
  Tokens.Token title;

  Tokens.@Nullable Token picture;
  Tokens.@Nullable Token redefines;
  Tokens.@Nullable Token dependingOn;
  final List<String> counterGroups = new ArrayList<>();
  @Nullable String usage;
  ZonedType.@Nullable Sign sign;
  int occurs;
  boolean sync;
  boolean justifiedRight;
  boolean blankWhenZero;

  /** Whether its OCCURS clause gives a smallest and a largest count. */
  private boolean range;

  private DataEntry(Tokens.Token place, int level) {
    this.place = place;
    this.title = place;
    this.level = level;
  }

  /** The entries of a copybook, below one of level 0. */
  static DataEntry parse(Tokens in, CopybookWarnings warnings) {
    Deque<DataEntry> open = new ArrayDeque<>(List.of(new DataEntry(in.peek(0), 0)));
    while (!in.atEnd()) {
      if (in.accept(".")) {
        continue;
      }
      Tokens.Token level = in.take(LEVEL, "a level number");
      DataEntry entry =
          new DataEntry(level, level.text().equals("77") ? 1 : Integer.parseInt(level.text()));
      if (entry.level > 49) {
        skipToPeriod(in);
        continue;
      }
      entry.clauses(in);
      entry.warnOfDoubts(in, warnings);
      in.accept(".");
      while (open.getFirst().level >= entry.level) {
        open.pop();
      }
      if (open.getFirst().picture != null) {
        throw level.wrong(
            open.getFirst().name
                + " has a picture, so nothing can lie below it; check the level numbers");
      } else if (entry.level == 1
          && entry.redefines == null
          && open.getFirst().children.stream().limit(1).anyMatch(first -> first.level > 1)) {
        throw level.wrong(
            "a record starts here, but the entries before it belong to none; put a level 01 above"
                + " them");
      }
      open.getFirst().children.add(entry);
      open.push(entry);
    }
    return open.getLast();
  }

  static boolean startsClause(String word) {
    return CLAUSE.matcher(word).matches();
  }

  /** Passes over an entry of level 66, 78 or 88, which takes no storage. */
  private static void skipToPeriod(Tokens in) {
    int line = in.peek(0).line();
    for (boolean name = true; !in.text().equals(".") && !in.atEnd(); name = false) {
      if (startsEntry(in, line)
          || (!name && in.text().matches("PIC(TURE)?|OCCURS|REDEFINES|COMP(-.)?"))) {
        throw in.expected("a period");
      }
      line = in.take().line();
    }
  }

  /** A level and a name at the start of a line mean that a period is missing. */
  private static boolean startsEntry(Tokens in, int lineBefore) {
    return in.peek(0).line() != lineBefore
        && LEVEL.matcher(in.text()).matches()
        && NAME.matcher(in.peek(1).text()).matches()
        && !in.peek(1).text().matches("THRU|THROUGH");
  }

  /** Passes over the operands of VALUE, and stops at any word that cannot be one. */
  private static void skipValue(Tokens in) {
    boolean mayBeName = true;
    int line = in.peek(0).line();
    while (!startsClause(in.text()) && !startsEntry(in, line)) {
      boolean operator = OPERATOR.matcher(in.text()).matches();
      if (!mayBeName && !operator && !LITERAL.matcher(in.text()).matches()) {
        return;
      }
      mayBeName = operator;
      line = in.take().line();
    }
  }

  /** Passes over the names of indexes or keys. */
  private static void skipNames(Tokens in) {
    while (!startsClause(in.text())
        && NAME.matcher(in.text()).matches()
        && !FOREIGN.matcher(in.text()).matches()) {
      in.take();
    }
  }

  private void warnOfDoubts(Tokens in, CopybookWarnings warnings) {
    if (dependingOn != null && occurs == 0) {
      warnings.add(title, "has DEPENDING ON but no OCCURS, and is read as one item; add OCCURS");
    } else if (dependingOn == null && range) {
      warnings.add(
          title,
          "has OCCURS with TO but no DEPENDING ON, and is read at its largest size; name its"
              + " counter");
    }
    if (in.atEnd()) {
      warnings.add(title, "has no period at its end; check that the copybook is whole, and add it");
    }
  }

  /** Refuses a clause that contradicts an earlier one of the same entry. */
  private static <T> T once(Tokens.Token clause, @Nullable T earlier, T value) {
    if (earlier != null && !earlier.equals(value)) {
      throw clause.wrong(
          clause.quoted() + " contradicts an earlier clause; remove one, or add a missing period");
    }
    return value;
  }

  /** A column's name: with _ for -, and without the marks of a placeholder. */
  static String columnName(String word) {
    return word.replaceAll("[:()]", "").replace('-', '_');
  }

  private void clauses(Tokens in) {
    if (!CLAUSE.matcher(in.text()).matches()
        || (in.peek(1).text().matches("PIC(TURE)?")
            && in.text().matches("INDEX|SIGN|VALUE|BLANK|USAGE|LEADING|TRAILING"))) {
      title = in.take(NAME, "a name");
      name = columnName(title.text());
    }
    while (!in.text().equals(".") && !in.atEnd()) {
      Tokens.Token clause = in.peek(0);
      if (in.accept("PIC", "PICTURE")) {
        in.accept("IS");
        once(clause, picture == null ? null : picture.text(), in.text());
        picture = in.take(Pattern.compile(".*[^.].*"), "a picture");
      } else if (in.accept("USAGE", "GROUP-USAGE") || USAGE.matcher(in.text()).matches()) {
        in.accept("IS");
        String word = in.take(USAGE, "a usage, such as COMP-3").text();
        usage = once(clause, usage, word.replace("UTATIONAL", ""));
      } else if (in.accept("REDEFINES")) {
        redefines = once(clause, redefines, in.take(NAME, "the name of the field to redefine"));
      } else if (in.accept("OCCURS")) {
        occurs = once(clause, occurs == 0 ? null : occurs, count(in));
      } else if (in.accept("SIGN") || in.text().matches("LEADING|TRAILING")) {
        in.accept("IS");
        String side = in.take(Pattern.compile("LEADING|TRAILING"), "LEADING or TRAILING").text();
        String form = side + (in.accept("SEPARATE") ? "_SEPARATE" : "");
        sign = once(clause, sign, ZonedType.Sign.valueOf(form));
        in.accept("CHARACTER");
      } else if (in.accept("SYNC", "SYNCHRONIZED")) {
        sync = true;
        in.accept("LEFT", "RIGHT");
      } else if (in.accept("BLANK")) {
        in.accept("WHEN");
        blankWhenZero = !in.take(Pattern.compile("ZERO(E?S)?"), "ZERO").text().isEmpty();
      } else if (in.accept("VALUE", "VALUES")) {
        in.accept("IS", "ARE");
        skipValue(in);
      } else if (in.accept("INDEXED", "ASCENDING", "DESCENDING")) {
        in.accept("KEY");
        in.accept("IS");
        skipNames(in);
      } else if (in.accept("DEPENDING")) {
        in.accept("ON");
        dependingOn = once(clause, dependingOn, in.take(NAME, "the name of the counter"));
        while (in.accept("OF", "IN")) {
          counterGroups.add(columnName(in.take(NAME, "the name of a group").text()));
        }
      } else if (in.accept("JUST", "JUSTIFIED")) {
        justifiedRight = true;
        in.accept("RIGHT");
      } else if (!in.accept("IS", "GLOBAL", "EXTERNAL", "VOLATILE")) {
        throw in.expected("a period, or a clause such as PIC, USAGE, OCCURS or REDEFINES");
      }
    }
  }

  /** The largest count of an OCCURS clause. */
  private int count(Tokens in) {
    Tokens.Token least = in.take(NUMBER, "the number of elements");
    range = in.accept("TO");
    Tokens.Token most = range ? in.take(NUMBER, "the largest number of elements") : least;
    int count = Integer.parseInt(most.text());
    if (count == 0) {
      throw most.wrong("a table needs at least one element; give its largest size");
    } else if (count < Integer.parseInt(least.text())) {
      throw most.wrong(count + " is less than " + least.text() + "; give the largest size last");
    }
    in.accept("TIMES");
    return count;
  }
}
