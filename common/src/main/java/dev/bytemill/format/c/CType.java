package dev.bytemill.format.c;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.FieldType;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A type of C. One that cannot be laid out holds the reason, which counts only if the chosen struct
 * needs it.
 *
 * @param plainChar whether an array of it is text
 */
record CType(@Nullable FieldType known, int alignment, boolean plainChar, Supplier<CType> later) {
  static CType of(FieldType type, int alignment) {
    return new CType(
        type,
        alignment,
        false,
        () -> {
          throw new IllegalStateException();
        });
  }

  /** A type that is found, or fails, only when it is used. */
  static CType deferred(Supplier<CType> later) {
    return new CType(null, 1, false, later);
  }

  /** A type, or else one that fails in the same way when it is used. */
  static CType attempt(Supplier<CType> type) {
    try {
      return type.get();
    } catch (Failure e) {
      return CType.deferred(
          () -> {
            throw e;
          });
    }
  }

  CType resolved() {
    return known != null ? this : later.get().resolved();
  }

  FieldType type() {
    return requireNonNull(resolved().known);
  }
}
