package dev.bytemill.format.c;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.syntax.Tokens;
import java.util.function.Supplier;

/**
 * A type of C. One that cannot be laid out holds the reason, which counts only if the chosen struct
 * needs it.
 */
@FunctionalInterface
interface CType {
  /**
   * A type that has a layout.
   *
   * @param required the alignment that an attribute asked for, which on Windows survives packing
   * @param plainChar whether an array of it is text
   */
  record Known(FieldType type, int alignment, int required, boolean plainChar) implements CType {
    @Override
    public Known resolved() {
      return this;
    }

    Known aligned(int bytes) {
      return new Known(type, bytes, bytes, plainChar);
    }
  }

  /** Throws the reason if there is no layout. */
  Known resolved();

  static Known of(FieldType type, int alignment) {
    return new Known(type, alignment, 0, false);
  }

  static CType failed(Failure reason) {
    return () -> {
      throw reason;
    };
  }

  /** A type, or else one that fails in the same way, and at some place, when it is used. */
  static CType attempt(CWord place, Supplier<CType> type) {
    try {
      return Tokens.at(place.token(), type);
    } catch (Failure e) {
      return failed(e);
    }
  }
}
