package dev.bytemill.job.runner;

import dev.bytemill.output.Outcome;

/** Ends a run from outside, when the JVM shuts down before the run has ended by itself. */
@FunctionalInterface
public interface Ending {
  /**
   * Ends the run with {@code cause}, unless it has ended already.
   *
   * @return whether the run had succeeded
   */
  boolean end(Outcome cause);
}
