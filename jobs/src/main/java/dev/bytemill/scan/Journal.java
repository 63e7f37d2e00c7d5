package dev.bytemill.scan;

import dev.bytemill.engine.Piece;
import dev.bytemill.source.Input;
import dev.bytemill.split.SplitPlanner;
import java.util.List;
import java.util.function.Predicate;

/**
 * Remembers the finished start of each input from one run to the next. Inputs go by their index.
 */
public interface Journal<P> extends AutoCloseable {
  /** Where reading must go on, or {@link SplitPlanner#DONE}. It never changes during a scan. */
  long resumeAt(int index);

  /** Hands over what is remembered of an input, in order, while it is wanted. */
  void replay(int index, Predicate<Piece<P>> wantsMore);

  /** Notes a piece; here a complete piece is one after which nothing of the input is needed. */
  void record(int index, long start, Piece<P> piece);

  /** Makes all notes durable. */
  @Override
  default void close() {}

  /** A journal that remembers nothing. */
  static <P> Journal<P> none(List<Input> inputs) {
    return new Journal<>() {
      @Override
      public long resumeAt(int index) {
        return inputs.get(index).start();
      }

      @Override
      public void replay(int index, Predicate<Piece<P>> wantsMore) {}

      @Override
      public void record(int index, long start, Piece<P> piece) {}
    };
  }
}
