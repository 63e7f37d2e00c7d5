package dev.bytemill.checkpoint;

import java.util.function.Predicate;

/**
 * When a recorded result may stand in for reading.
 *
 * @param rule the options beyond the kernel's that a result depends on, such as when to stop
 * @param usable whether what a result refers to is still there
 */
public record Reuse<P>(String rule, Predicate<P> usable) {
  public static <P> Reuse<P> under(String rule) {
    return new Reuse<>(rule, partial -> true);
  }
}
