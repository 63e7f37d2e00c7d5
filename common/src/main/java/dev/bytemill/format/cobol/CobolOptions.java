package dev.bytemill.format.cobol;

import org.jspecify.annotations.Nullable;

/**
 * What a copybook does not say about the program and the compiler that wrote its records.
 *
 * @param decimalPoint null if the user has not said; a period is then taken
 * @param byteOrderGiven whether the user has chosen the byte order
 */
public record CobolOptions(
    boolean ibmFloats,
    @Nullable DecimalPoint decimalPoint,
    BinarySizes binarySizes,
    boolean byteOrderGiven) {

  /** The decimal point in pictures. */
  public enum DecimalPoint {
    POINT,
    COMMA
  }

  /** A binary number takes 2, 4 or 8 bytes, or the fewest that hold its picture. */
  public enum BinarySizes {
    IBM,
    COMPACT
  }
}
