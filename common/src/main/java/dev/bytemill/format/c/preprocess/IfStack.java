package dev.bytemill.format.c.preprocess;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.token.CInteger;
import dev.bytemill.format.c.token.CWord;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The conditions that are open at a point of one file. */
final class IfStack {
  /** One {@code #if}, with the branch that has been reached. */
  private static final class Level {
    final CWord start;
    final boolean reached;
    boolean active;
    boolean done;
    boolean sawElse;

    /** Whether an earlier branch holds for certain, which rules out all later ones. */
    boolean settled;

    /** The first doubt among the conditions so far, those of outer levels included. */
    @Nullable Failure earlier;

    @Nullable Failure doubt;

    Level(CWord start, boolean reached) {
      this.start = start;
      this.reached = reached;
    }
  }

  private final Deque<Level> levels = new ArrayDeque<>();
  private final @Nullable Failure inherited;

  /** {@code inherited} is the doubt about whether the file is included at all. */
  IfStack(@Nullable Failure inherited) {
    this.inherited = inherited;
  }

  boolean isActive() {
    return levels.isEmpty() || levels.getFirst().active;
  }

  /** Why a compiler might skip the lines that are read here, or read those that are skipped. */
  @Nullable Failure doubt() {
    return levels.isEmpty() ? inherited : levels.getFirst().doubt;
  }

  void open(CWord directive, Supplier<CInteger> condition) {
    Level level = new Level(directive, isActive());
    level.earlier = doubt();
    level.settled = !level.reached && level.earlier == null;
    levels.push(level);
    branch(directive, condition);
  }

  /** Starts the first branch or a later one. */
  void branch(CWord directive, Supplier<CInteger> condition) {
    Level level = innermost(directive);
    if (level.sawElse) {
      throw directive.wrong("#" + directive.text() + " comes after #else; correct the header");
    }
    level.sawElse = directive.is("else");
    level.active = false;
    level.doubt = null;
    if (!level.settled) {
      CInteger value = condition.get();
      boolean certain = value.doubt() == null;
      level.earlier = level.earlier != null ? level.earlier : value.doubt();
      level.active = level.reached && !level.done && value.isTrue();
      level.done |= value.isTrue();
      level.settled = certain && value.isTrue();
      level.doubt = certain && !value.isTrue() ? null : level.earlier;
    }
  }

  void close(CWord directive) {
    innermost(directive);
    levels.pop();
  }

  void endOfFile() {
    if (!levels.isEmpty()) {
      throw levels.getFirst().start.wrong("this condition is never closed; add #endif");
    }
  }

  private Level innermost(CWord directive) {
    if (levels.isEmpty()) {
      throw directive.wrong("#" + directive.text() + " has no #if; correct the header");
    }
    return levels.getFirst();
  }
}
