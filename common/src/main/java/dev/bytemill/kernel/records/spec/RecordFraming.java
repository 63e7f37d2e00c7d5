package dev.bytemill.kernel.records.spec;

import dev.bytemill.format.layout.Layout;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How the records of a file are told apart.
 *
 * @param lengthField for {@link Kind#FIELD}: it gives the record's length, less {@code extra}
 * @param extra what to add to a stored length: 4 for an RDW that does not count itself
 */
public record RecordFraming(
    Kind kind,
    boolean littleEndian,
    int extra,
    Layout.@Nullable Located lengthField,
    boolean ebcdic)
    implements Serializable {
  /** The largest block that z/OS writes to tape. */
  public static final int MAX_BLOCK = 256 * 1024;

  /**
   * How many bytes of empty lines are dropped at the end of a file. A chunk shows more than this
   * after the start of any line, unless the file ends first.
   */
  public static final int MAX_EMPTY_TAIL = 4096;

  public static final RecordFraming FIXED = of(Kind.FIXED);

  /** The bytes of a record or block descriptor word. */
  public static final int HEADER = 4;

  /** The most that a descriptor word can give. */
  public static final int MAX_DESCRIBED = 0xFFFF;

  /**
   * The kinds of {@code --framing}, and the rows of CSV, for which {@code extra} is the separator.
   */
  public enum Kind {
    FIXED,
    RDW,
    VB,
    LINES,
    FIELD,
    LAYOUT,
    CSV
  }

  public static RecordFraming of(Kind kind) {
    return new RecordFraming(kind, false, 0, null, false);
  }

  public boolean isFixed() {
    return kind == Kind.FIXED;
  }

  /** How far a record, or a block with the record that it leaves open, may reach from its start. */
  int reach(int longestRecord) {
    return kind == Kind.VB
        ? 2 * longestRecord + 2 * MAX_BLOCK + MAX_DESCRIBED
        : longestRecord + 2 * HEADER + (kind == Kind.LINES ? MAX_EMPTY_TAIL : 0);
  }

  public String fingerprint() {
    return isFixed()
        ? ""
        : " framing "
            + kind
            + " "
            + littleEndian
            + " "
            + extra
            + " "
            + ebcdic
            + (lengthField == null ? "" : " " + lengthField.offset() + lengthField.field().type());
  }
}
