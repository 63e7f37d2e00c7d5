package dev.bytemill.format.cobol;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Tells fixed format from free format. In fixed format a line is a card: columns 1 to 6 hold a
 * sequence number, column 7 an indicator, and columns 73 to 80 a label.
 */
final class SourceFormat {
  /** The indexes of column 7 and column 73. */
  static final int INDICATOR = 6;

  static final int MARGIN = 72;
  private static final int CARD_LENGTH = 80;

  private static final Pattern CARD =
      Pattern.compile(
          "(?s)(?:[^*\\s]{6}|[ \\d]{6}|\\w[\\w ]{5}(?=[*/]|[dD ] {0,40}\\d\\d ))"
              + "(?:[-*/ \t$].*|[dD](?:[\\s\\d].*)?)|[ \\d]{0,6}");

  /** A level number and the start of a name before column 7. */
  private static final Pattern ENTRY_IN_MARGIN = Pattern.compile(" *\\d\\d? +\\S*\\p{L}.*");

  /** One or two digits before column 7, and then a word: a level, or a short sequence number. */
  private static final Pattern NUMBER_AND_WORD =
      Pattern.compile("(?s)(?=.{6}[\\sdD]) {0,5}\\d\\d?\\s++(?!\\d\\d?\\s)[^*].*");

  private static final Pattern NUMBERED_ENTRY =
      Pattern.compile("(?s)(?! {6})[ \\d]{6} \\s*\\d\\d?\\s.*");

  /** Lines that mean the same in both formats: comments, directives, and those led by a tab. */
  private static final Pattern NEUTRAL = Pattern.compile("(?s)\\s*(\\*|>>|\\$).*| {0,6}\t.*");

  private static final Pattern CODE_IN_LABEL =
      Pattern.compile(
          "(?i).*(\\b(PIC|PICTURE|COMP|OCCURS|SIGN|SYNC|BINARY|PACKED|LEADING|SEPARATE)\\b|[()]).*");

  private SourceFormat() {}

  /** The index of the first line that shows the format to be free, or -1 if it is fixed. */
  static int firstFreeLine(List<String> lines) {
    boolean numbered = lines.stream().anyMatch(line -> NUMBERED_ENTRY.matcher(line).matches());
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (!NEUTRAL.matcher(line).matches()
          && (!isCard(line) || (!numbered && NUMBER_AND_WORD.matcher(line).matches()))) {
        return i;
      }
    }
    return -1;
  }

  private static boolean isCard(String line) {
    String sequence = line.substring(0, Math.min(INDICATOR, line.length()));
    return CARD.matcher(line).matches()
        && !ENTRY_IN_MARGIN.matcher(sequence).matches()
        && (sequence.isBlank() || !DataEntry.startsClause(sequence.toUpperCase(Locale.ROOT)));
  }

  /** Whether a line of a fixed-format file has no sequence area and no indicator. */
  static boolean ignoresColumns(String line) {
    return !isCard(line) && NEUTRAL.matcher(line).matches();
  }

  /** Whether text stands in columns 73 to 80, apart from a statement that has ended. */
  static boolean hasPlainLabel(String line) {
    return line.length() > MARGIN
        && line.length() <= CARD_LENGTH
        && line.substring(0, MARGIN).stripTrailing().endsWith(".")
        && line.charAt(MARGIN - 1) == ' ';
  }

  /**
   * Whether columns 73 to 80 are a label, and not a statement that runs on into them.
   *
   * @param labelled whether any card of the file has a plain label
   */
  static boolean hasLabel(String line, boolean labelled) {
    if (line.length() <= MARGIN || line.length() > CARD_LENGTH) {
      return false;
    }
    boolean splitsWord = line.charAt(MARGIN - 1) != ' ' && line.charAt(MARGIN) != ' ';
    boolean fillsCard = line.length() == CARD_LENGTH && !line.endsWith(".");
    return (labelled || fillsCard || !splitsWord)
        && (line.substring(0, MARGIN).stripTrailing().endsWith(".")
            || (!line.endsWith(".") && (labelled || !looksLikeCode(line))));
  }

  /** Whether the text past column 72 has a word of a clause, or a bracket. */
  static boolean looksLikeCode(String line) {
    return CODE_IN_LABEL.matcher(line.substring(MARGIN)).matches();
  }
}
