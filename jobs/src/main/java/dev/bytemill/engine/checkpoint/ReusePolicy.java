package dev.bytemill.engine.checkpoint;

import dev.bytemill.io.store.FileEntry;

/**
 * When a recorded result may stand in for reading.
 *
 * @param rule the options beyond the kernel's that a result depends on, such as when to stop
 * @param allInputs whether the scan has all of the job's inputs, so that the entries of any other
 *     input can be dropped
 */
public record ReusePolicy<P>(String rule, Check<P> usable, boolean allInputs) {
  /** Says whether the files that a result refers to are still as they were. */
  public interface Check<P> {
    /** {@code recorded} is the time of the checkpoint's entry, as in {@link FileEntry#modified}. */
    boolean test(P partial, long recorded);
  }

  public static <P> ReusePolicy<P> under(String rule) {
    return new ReusePolicy<>(rule, (partial, recorded) -> true, true);
  }

  /** The same, for a scan of only some of the job's inputs. */
  public ReusePolicy<P> ofSomeInputs() {
    return new ReusePolicy<>(rule, usable, false);
  }
}
