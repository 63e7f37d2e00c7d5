package dev.bytemill.format.cobol;

import dev.bytemill.format.layout.Tokens;
import dev.bytemill.format.layout.ZonedType;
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
          "BINARY|COMP(UTATIONAL)?(-[0-5])?|PACKED-DECIMAL|DISPLAY(-1)?|NATIONAL|INDEX|POINTER(-32)?|(PROCEDURE|FUNCTION)-POINTER");
  private static final Pattern CLAUSE =
      Pattern.compile(
          USAGE
              + "|PIC(TURE)?|USAGE|REDEFINES|OCCURS|SIGN|LEADING|TRAILING|SYNC(HRONIZED)?|JUST(IFIED)?|BLANK|VALUES?|IS|GLOBAL|EXTERNAL|VOLATILE|GROUP-USAGE|INDEXED|(A|DE)SCENDING|DEPENDING|\\.|");

  final Tokens.Token place;
  final int level;
  final List<DataEntry> children = new ArrayList<>();
  String name = "FILLER";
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

  private DataEntry(Tokens.Token place, int level) {
    this.place = place;
    this.level = level;
  }

  /** The entries of a copybook, below one of level 0. */
  static DataEntry parse(Tokens in) {
    Deque<DataEntry> open = new ArrayDeque<>(List.of(new DataEntry(in.peek(0), 0)));
    while (!in.atEnd()) {
      if (in.accept(".")) {
        continue;
      }
      Tokens.Token level = in.take(LEVEL, "a level number");
      DataEntry entry =
          new DataEntry(level, level.text().equals("77") ? 1 : Integer.parseInt(level.text()));
      if (entry.level > 49) {
        skipValues(in, Pattern.compile("\\.|"));
        continue;
      }
      entry.clauses(in);
      while (open.getFirst().level >= entry.level) {
        open.pop();
      }
      if (open.getFirst().picture != null) {
        throw level.wrong(
            open.getFirst().name
                + " has a picture, so nothing can lie below it; check the level numbers");
      }
      open.getFirst().children.add(entry);
      open.push(entry);
    }
    return open.getLast();
  }

  /**
   * A value may be any word, but a level and a name at the start of a line mean that a period is
   * missing.
   */
  private static void skipValues(Tokens in, Pattern until) {
    for (int line = in.peek(0).line();
        !until.matcher(in.text()).matches();
        line = in.take().line()) {
      if (in.peek(0).line() != line
          && LEVEL.matcher(in.text()).matches()
          && NAME.matcher(in.peek(1).text()).matches()
          && !in.peek(1).text().matches("THRU|THROUGH")) {
        throw in.expected("a period");
      }
    }
  }

  /** A column's name: with _ for -, and without the marks of a placeholder. */
  static String columnName(String word) {
    return word.replaceAll("[:()]", "").replace('-', '_');
  }

  private void clauses(Tokens in) {
    if (!CLAUSE.matcher(in.text()).matches()
        || (in.peek(1).text().matches("PIC(TURE)?")
            && in.text().matches("INDEX|SIGN|VALUE|BLANK|USAGE|LEADING|TRAILING"))) {
      name = columnName(in.take(NAME, "a name").text());
    }
    while (!in.accept(".") && !in.atEnd()) {
      if (in.accept("PIC", "PICTURE")) {
        in.accept("IS");
        picture = in.take(Pattern.compile(".*[^.].*"), "a picture");
      } else if (in.accept("USAGE", "GROUP-USAGE") || USAGE.matcher(in.text()).matches()) {
        in.accept("IS");
        usage = in.take(USAGE, "a usage, such as COMP-3").text().replace("UTATIONAL", "");
      } else if (in.accept("REDEFINES")) {
        redefines = in.take(NAME, "the name of the field to redefine");
      } else if (in.accept("OCCURS")) {
        occurs(in);
      } else if (in.accept("SIGN") || in.text().matches("LEADING|TRAILING")) {
        in.accept("IS");
        String side = in.take(Pattern.compile("LEADING|TRAILING"), "LEADING or TRAILING").text();
        sign = ZonedType.Sign.valueOf(side + (in.accept("SEPARATE") ? "_SEPARATE" : ""));
        in.accept("CHARACTER");
      } else if (in.accept("SYNC", "SYNCHRONIZED")) {
        sync = true;
        in.accept("LEFT", "RIGHT");
      } else if (in.accept("BLANK")) {
        in.accept("WHEN");
        blankWhenZero = !in.take(Pattern.compile("ZERO(E?S)?"), "ZERO").text().isEmpty();
      } else if (in.accept("VALUE", "VALUES", "INDEXED", "ASCENDING", "DESCENDING")) {
        in.accept("KEY");
        in.accept("IS", "ARE");
        skipValues(in, CLAUSE);
      } else if (in.accept("DEPENDING")) {
        in.accept("ON");
        dependingOn = in.take(NAME, "the name of the counter");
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

  private void occurs(Tokens in) {
    Tokens.Token count = in.take(NUMBER, "the number of elements");
    count = in.accept("TO") ? in.take(NUMBER, "the largest number of elements") : count;
    occurs = Integer.parseInt(count.text());
    if (occurs == 0) {
      throw count.wrong("a table needs at least one element; give its largest size");
    }
    in.accept("TIMES");
  }
}
