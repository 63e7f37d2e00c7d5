package dev.bytemill.format.carve;

/**
 * PDF, after ISO 32000: objects, and a trailer that points at their table. Each update adds more of
 * both, so the file ends at the last trailer that follows without a gap.
 */
final class PdfFile {
  private static final long MAX_OBJECT = 64L << 20;
  private static final long MAX_STREAM = 1L << 30;
  private static final int MAX_STRING = 1 << 20;
  private static final int MAX_GAP = 1 << 16;

  private final Walk walk;
  private long at;

  private PdfFile(Walk walk) {
    this.walk = walk;
  }

  static long length(Walk walk) {
    walk.require(isDigit(walk.u8(5)) && walk.has(6, ".") && isDigit(walk.u8(7)));
    PdfFile file = new PdfFile(walk);
    long end = 0;
    try {
      do {
        end = file.section() ? file.at : end;
      } while (end == 0 || file.goesOn());
    } catch (Walk.Stop stop) {
      if (end == 0 || stop.verdict == Walk.Verdict.LIMIT) {
        throw stop;
      }
    }
    return end;
  }

  private static boolean isDigit(int b) {
    return b >= '0' && b <= '9';
  }

  /** Another PDF may lie right behind this one, and its header looks like a comment. */
  private boolean goesOn() {
    skipBlanks(false);
    return !walk.has(at, "%PDF-");
  }

  /**
   * Walks to the next end mark. It is false for the first of a linearized file, which points
   * nowhere.
   */
  private boolean section() {
    for (skipBlanks(true); !walk.has(at, "startxref"); skipBlanks(true)) {
      if (walk.has(at, "xref") || walk.has(at, "trailer")) {
        at = walk.find("startxref", at, at + MAX_OBJECT);
      } else {
        object();
      }
    }
    at += "startxref".length();
    long table = number();
    skipBlanks(false);
    walk.require(walk.has(at, "%%EOF") && table < at);
    long end = at + "%%EOF".length();
    end += walk.peek(end) == '\r' ? 1 : 0;
    end += walk.peek(end) == '\n' ? 1 : 0;
    if (table > 0) {
      at = table;
      skipBlanks(false);
      if (!walk.has(at, "xref")) {
        objectHeader();
      }
    }
    at = end;
    return table > 0;
  }

  private void skipBlanks(boolean comments) {
    boolean inComment = false;
    for (long from = at; ; at++) {
      int b = walk.u8(at);
      inComment = (inComment && b != '\n' && b != '\r') || (comments && b == '%');
      if (!inComment
          && b != ' '
          && b != '\n'
          && b != '\r'
          && b != '\t'
          && b != '\f'
          && !(comments && b == 0)) {
        return;
      }
      walk.require(at - from < MAX_GAP && (from == 0 || !walk.has(at, "%PDF-")));
    }
  }

  private long number() {
    skipBlanks(false);
    long from = at;
    long value = 0;
    for (; isDigit(walk.u8(at)) && at - from < 18; at++) {
      value = 10 * value + walk.u8(at) - '0';
    }
    walk.require(at > from);
    return value;
  }

  private void objectHeader() {
    number();
    number();
    skipBlanks(false);
    walk.require(walk.has(at, "obj"));
    at += "obj".length();
  }

  private void object() {
    objectHeader();
    long length = -1;
    int zeros = 0;
    int depth = 0;
    for (long from = at; !walk.has(at, "endobj"); at++) {
      int b = walk.u8(at);
      zeros = b == 0 ? zeros + 1 : 0;
      walk.require(at - from < MAX_OBJECT && zeros < MAX_GAP);
      if (b == '(') {
        skipString();
      } else if (b == '<' && walk.has(at, "<<")) {
        depth++;
        at++;
      } else if (b == '/' && depth == 1 && walk.has(at, "/Length ")) {
        length = statedLength();
      } else if (b == '>' && walk.has(at, ">>")) {
        depth--;
        long before = at + 1;
        at += 2;
        skipBlanks(false);
        if (walk.has(at, "stream")) {
          walk.sure();
          stream(length);
          from = at;
        } else {
          at = before;
        }
      }
    }
    at += "endobj".length();
    walk.sure();
  }

  /** Goes to the bracket that closes a string, whose text may look like anything. */
  private void skipString() {
    for (long from = at, open = 1; open > 0; ) {
      int b = walk.u8(++at);
      at += b == '\\' ? 1 : 0;
      open += b == '(' ? 1 : b == ')' ? -1 : 0;
      walk.require(at - from < MAX_STRING);
    }
  }

  /** The number after the key; -1 if another object holds it. */
  private long statedLength() {
    long key = at;
    at += "/Length".length();
    skipBlanks(false);
    long length = isDigit(walk.u8(at)) ? number() : -1;
    skipBlanks(false);
    length = isDigit(walk.u8(at)) ? -1 : length;
    at = key;
    return length;
  }

  /**
   * The length spares a search, and passes over a file that the stream holds. Writers get it
   * slightly wrong.
   */
  private void stream(long length) {
    at =
        length < 0
            ? walk.find("endstream", at, at + MAX_STREAM)
            : walk.find("endstream", at + length, at + length + 64);
  }
}
