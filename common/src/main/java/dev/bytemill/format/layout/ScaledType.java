package dev.bytemill.format.layout;

import static java.util.Objects.requireNonNull;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.ValueList;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * A whole number that is followed by zeros which are not stored, as in COBOL's {@code PIC 99PPP}.
 */
public record ScaledType(ValueType stored, int zeros) implements ValueType {
  @Override
  public int size() {
    return stored.size();
  }

  @Override
  public boolean hasDigits() {
    return stored.hasDigits();
  }

  @Override
  public Column column(String name) {
    int digits =
        stored.hasDigits()
            ? stored.column(name).precision()
            : BigInteger.ONE.shiftLeft(Byte.SIZE * size()).toString().length();
    return Column.decimal(name, Math.min(Digits.MAX, digits + zeros), 0);
  }

  @Override
  public Decoder decoder() {
    Decoder inner = stored.decoder();
    ValueList held = new ValueList();
    return (bytes, at, sink) -> {
      BigDecimal value =
          inner.decode(bytes, at, held)
              ? ((BigDecimal) requireNonNull(held.values().remove(0))).movePointRight(zeros)
              : null;
      if (value == null || value.precision() > Digits.MAX) {
        return false;
      }
      sink.putDecimal(value);
      return true;
    };
  }

  @Override
  public String toString() {
    return stored + " times 10^" + zeros;
  }
}
