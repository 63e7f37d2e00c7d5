package dev.bytemill.failure;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value or a failure, from work that ran in parallel and is reported in order. */
public record Attempt<T>(@Nullable T value, @Nullable Failure failure) {
  public static <T> Attempt<T> of(Supplier<T> work) {
    try {
      return new Attempt<>(work.get(), null);
    } catch (Failure e) {
      return new Attempt<>(null, e);
    }
  }

  /** The value; or else it throws the failure. */
  public T get() {
    if (failure != null) {
      throw failure;
    }
    return requireNonNull(value);
  }

  public T orElse(T fallback) {
    return failure == null ? get() : fallback;
  }
}
