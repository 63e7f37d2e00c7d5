package dev.bytemill.launcher;

/**
 * A command that writes to {@code t}. A checkpoint is called {@code state}, and a summary {@code
 * summary}.
 *
 * @param setup a script that makes the inputs and the old target
 * @param line the arguments of the command
 * @param reference a script that has the right effect, by standard tools where there are any
 */
record Scenario(String name, Promise promise, String setup, String line, String reference) {
  /** What holds for the target after a failure. */
  enum Promise {
    /** It is the old one or the new one, with all that lies in it. */
    WHOLE,
    /** The same, or it is missing, and the old one lies in a hidden folder. */
    WHOLE_OR_SET_ASIDE,
    /** Each file in it is the old one or the new one. */
    EACH_FILE,
    /** Each byte is the old one or the new one. */
    EACH_BYTE,
    /** It is whole, but after a kill it may have a part of what was to be added. */
    APPENDED
  }

  Scenario withCheckpoint() {
    return new Scenario(
        name + " with a checkpoint", promise, setup, line + " --checkpoint state", reference);
  }

  /** The same, with one more step of setting up. */
  Scenario after(String script) {
    return new Scenario(name, promise, setup + "\n" + script, line, reference);
  }

  @Override
  public String toString() {
    return name;
  }
}
