package dev.bytemill.format.encode;

import dev.bytemill.failure.Failure;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The two columns that {@code --invalid keep} adds, in a row that is being encoded. */
public final class KeptRecord {
  public static final String ERROR = "_error";
  public static final String RAW = "_raw";

  /** What stands for each column among the indexes of a flat row's values, where -1 is none. */
  private static final int ERROR_INDEX = -2;

  private static final int RAW_INDEX = -3;

  private boolean hasError;
  private @Nullable Object raw;

  /** Whether a column has one of the two names, as columns are matched. */
  public static boolean names(String column) {
    return indexOf(column) != -1;
  }

  /** An index below -1 for one of the two columns, and otherwise -1. */
  public static int indexOf(String column) {
    return switch (FlatRow.key(column)) {
      case ERROR -> ERROR_INDEX;
      case RAW -> RAW_INDEX;
      default -> -1;
    };
  }

  /** Takes the value of the column with an {@link #indexOf index}. */
  public void set(int index, @Nullable Object value) {
    if (index == RAW_INDEX) {
      raw = value;
    } else {
      hasError = value != null && !value.equals("");
    }
  }

  void clear() {
    hasError = false;
    raw = null;
  }

  /** The bytes of a bad record; null for a good one. */
  public byte @Nullable [] bytes() {
    // Some programs write an empty text for null, so only a bad record can have no bytes.
    if (raw == null || (raw.equals("") && !hasError)) {
      if (hasError) {
        throw Failure.data(
            "column _error: the record was invalid, and _raw does not have its bytes; keep _raw, or"
                + " correct the fields and make _error null");
      }
      return null;
    }
    try {
      return raw instanceof byte[] bytes ? bytes : HexFormat.of().parseHex(raw.toString());
    } catch (IllegalArgumentException e) {
      throw Failure.data("column _raw: expected hex digits; correct it");
    }
  }
}
