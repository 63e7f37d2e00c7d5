package dev.bytemill.job.runner;

import dev.bytemill.io.input.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Gathers files as they are listed, and passes them on in batches. Those grow, so that reading
 * begins soon.
 */
final class InputBatches implements Consumer<Input> {
  private static final int FIRST = 64;
  private static final int LARGEST = 1024;

  /** Takes the batches in order. */
  interface Taker {
    void take(List<Input> batch, boolean listingGoesOn);
  }

  private final Taker taker;
  private List<Input> files = new ArrayList<>();
  private int size = FIRST;

  InputBatches(Taker taker) {
    this.taker = taker;
  }

  @Override
  public void accept(Input file) {
    if (files.size() == size) {
      taker.take(files, true);
      size = Math.min(LARGEST, 2 * size);
      files = new ArrayList<>(size);
    }
    files.add(file);
  }

  void end() {
    taker.take(files, false);
  }
}
