package dev.bytemill.format.encode;

/** A way in which the bytes of a valid field say more than its value does. */
public enum Loss {
  /** Text is followed by other bytes than its usual padding, or has an unusual form. */
  TEXT,
  /** A decimal has an unusual sign, or is blank in an unusual way. */
  SIGN,
  /** A float has bits that the double or the text for it lacks. */
  FLOAT;

  /** Tells whether the valid value at an index has a loss, for one thread. */
  public interface Test {
    boolean applies(byte[] bytes, int at);
  }

  /** How to find a loss in the values of one type. */
  public record Check(Loss loss, Test test) {}
}
