package dev.bytemill.format.c.token;

import dev.bytemill.failure.Failure;
import org.jspecify.annotations.Nullable;

/**
 * The value of a constant expression, with the type that decides how it wraps and compares.
 *
 * @param value extended to 64 bits as its type requires
 * @param size in bytes
 * @param doubt why it cannot be relied on; an operand that does not decide a result passes none on
 */
public record CInteger(long value, int size, boolean signed, @Nullable Failure doubt) {
  public CInteger {
    int spare = Long.SIZE - Byte.SIZE * size;
    value = signed ? value << spare >> spare : value << spare >>> spare;
  }

  public boolean isTrue() {
    return value != 0;
  }

  public CInteger doubted(@Nullable Failure reason) {
    return doubt != null || reason == null ? this : new CInteger(value, size, signed, reason);
  }

  public CInteger with(long other) {
    return new CInteger(other, size, signed, doubt);
  }

  /** A type smaller than int becomes int in arithmetic. */
  CInteger promoted() {
    return size < Integer.BYTES ? new CInteger(value, Integer.BYTES, true, doubt) : this;
  }

  /** This value in the type that it shares with another: the usual arithmetic conversions. */
  CInteger beside(CInteger other) {
    CInteger a = promoted();
    CInteger b = other.promoted();
    boolean both = a.size == b.size ? a.signed && b.signed : a.size > b.size ? a.signed : b.signed;
    return new CInteger(value, Math.max(a.size, b.size), both, doubt);
  }

  int compare(CInteger other) {
    CInteger a = beside(other);
    long b = other.beside(this).value;
    return a.signed ? Long.compare(a.value, b) : Long.compareUnsigned(a.value, b);
  }

  /** Applies an operator that gives a number, as opposed to a truth value. */
  CInteger apply(CWord operator, CInteger right) {
    if (operator.is("<<") || operator.is(">>")) {
      return promoted().doubted(right.doubt).shift(operator, right.value);
    }
    CInteger a = beside(right).doubted(right.doubt);
    long b = right.beside(this).value;
    if (b == 0 && (operator.is("/") || operator.is("%"))) {
      return a.doubted(operator.wrong("it divides by zero"));
    }
    return a.with(
        switch (operator.text()) {
          case "|" -> a.value | b;
          case "^" -> a.value ^ b;
          case "&" -> a.value & b;
          case "+" -> a.value + b;
          case "-" -> a.value - b;
          case "*" -> a.value * b;
          case "/" -> a.signed ? a.value / b : Long.divideUnsigned(a.value, b);
          default -> a.signed ? a.value % b : Long.remainderUnsigned(a.value, b);
        });
  }

  private CInteger shift(CWord operator, long by) {
    if (by < 0 || by >= (long) Byte.SIZE * size) {
      return doubted(
          operator.wrong("C does not define a shift by " + by + " here; use a wider type"));
    }
    return with(operator.is("<<") ? value << by : signed ? value >> by : value >>> by);
  }
}
