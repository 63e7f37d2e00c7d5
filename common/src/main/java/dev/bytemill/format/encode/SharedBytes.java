package dev.bytemill.format.encode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of one record that lie in alternatives, such as those of REDEFINES, and so may
 * describe the same bytes.
 *
 * <p>A value says more about some of its bytes than about others. Null says nothing. Text does not
 * say whether spaces or NULs followed it. A decimal does not say which form its sign had. So they
 * are written from the vaguest to the most exact, and then each must read back as it was given.
 */
final class SharedBytes {
  /**
   * A value at an offset of the record, with its index in the row.
   *
   * @param wanted what it reads back as when it is written alone
   */
  record Value(ValueEncoder encoder, int offset, int index, Object given, String wanted) {}

  private record Null(ValueEncoder encoder, int offset) {}

  private final byte[] bytes;
  private final List<Value> values = new ArrayList<>();
  private final List<Null> nulls = new ArrayList<>();
  private final BitSet covered = new BitSet();

  SharedBytes(byte[] bytes) {
    this.bytes = bytes;
  }

  void clear() {
    values.clear();
    nulls.clear();
  }

  /** Takes note of a value that has just been written. */
  void add(ValueEncoder encoder, int offset, int index, @Nullable Object value) {
    if (value == null || encoder.isNull(value)) {
      nulls.add(new Null(encoder, offset));
    } else {
      values.add(new Value(encoder, offset, index, value, encoder.readBack(bytes, offset)));
    }
  }

  /** Counts the nulls that were left as zeros, since no other value gave their bytes. */
  void countNulls(Doubts doubts) {
    if (nulls.isEmpty()) {
      return;
    }
    covered.clear();
    values.forEach(value -> covered.set(value.offset, value.offset + value.encoder.type.size()));
    for (Null one : nulls) {
      if (one.encoder.nullIsZeros()
          && covered.nextClearBit(one.offset) < one.offset + one.encoder.type.size()) {
        doubts.add(Doubt.NULL_AS_ZEROS);
      }
    }
  }

  /** Makes the bytes agree with every value, or returns one that they cannot agree with. */
  @Nullable Value settle() {
    Value wrong = attempt(true);
    return wrong == null || attempt(false) == null ? null : wrong;
  }

  /** The indexes of the other values that have bytes in common with one. */
  IntStream rivals(Value one) {
    return values.stream()
        .filter(
            other ->
                other.index != one.index
                    && other.offset < one.offset + one.encoder.type.size()
                    && one.offset < other.offset + other.encoder.type.size())
        .mapToInt(Value::index);
  }

  private @Nullable Value attempt(boolean usualPadding) {
    for (Value value : values) {
      TextEncoder text = value.encoder.text;
      if (text != null) {
        text.place(text.content(value.given), usualPadding, bytes, value.offset);
      }
    }
    // Twice, since a later number may put a sign over a digit of an earlier one.
    for (int pass = 0; pass < 2; pass++) {
      for (Value value : values) {
        if (value.encoder.text == null && !value.encoder.hasOneForm() && !agrees(value)) {
          value.encoder.put(value.given, bytes, value.offset);
        }
      }
    }
    for (Value value : values) {
      TextEncoder text = value.encoder.text;
      if (text != null) {
        byte[] content = text.content(value.given);
        if (text.startsAtLeft(content, usualPadding)) {
          System.arraycopy(content, 0, bytes, value.offset, content.length);
        }
      }
    }
    for (Value value : values) {
      if (value.encoder.text == null && value.encoder.hasOneForm()) {
        value.encoder.put(value.given, bytes, value.offset);
      }
    }
    return values.stream().filter(value -> !agrees(value)).findFirst().orElse(null);
  }

  /** Text also agrees with bytes in which NULs follow it, where alone it would get spaces. */
  private boolean agrees(Value value) {
    String found = value.encoder.readBack(bytes, value.offset);
    return found.equals(value.wanted)
        || (value.encoder.text != null && found.equals("=" + value.given));
  }
}
