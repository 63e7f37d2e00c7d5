package dev.bytemill.kernel.regex;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A regular expression as a tree. Lengths count code units: bytes, or in UTF-16 pairs of bytes. */
public sealed interface Node extends Serializable {
  /** Stands for any count or length that has no upper bound. */
  int UNBOUNDED = Integer.MAX_VALUE;

  /** One code unit out of a set. */
  record Unit(BitSet set) implements Node {
    public static Unit of(int unit) {
      BitSet set = new BitSet();
      set.set(unit);
      return new Unit(set);
    }
  }

  /** Its items, one after another. */
  record Sequence(List<Node> items) implements Node {
    /** The items of nested sequences become its own. */
    public static Node of(List<Node> items) {
      List<Node> flat = new ArrayList<>();
      for (Node item : items) {
        flat.addAll(item instanceof Sequence inner ? inner.items : List.of(item));
      }
      return flat.size() == 1 ? flat.get(0) : new Sequence(flat);
    }
  }

  /** Any one of its branches. */
  record Either(List<Node> branches) implements Node {
    public static Node of(List<Node> branches) {
      return branches.size() == 1 ? branches.get(0) : new Either(branches);
    }
  }

  /** Its body, from {@code min} to {@code max} times. */
  record Repeat(Node body, int min, int max) implements Node {}

  /** A condition on the units on both sides of a position. */
  enum Assertion implements Node {
    LINE_START,
    LINE_END,
    BOUNDARY,
    NO_BOUNDARY,
    WORD_START,
    WORD_END;

    boolean holds(Alphabet.Kind before, Alphabet.Kind after) {
      boolean wordBefore = before == Alphabet.Kind.WORD;
      boolean wordAfter = after == Alphabet.Kind.WORD;
      return switch (this) {
        case LINE_START -> before == Alphabet.Kind.LINE_END;
        case LINE_END -> after == Alphabet.Kind.LINE_END;
        case BOUNDARY -> wordBefore != wordAfter;
        case NO_BOUNDARY -> wordBefore == wordAfter;
        case WORD_START -> !wordBefore && wordAfter;
        case WORD_END -> wordBefore && !wordAfter;
      };
    }
  }

  default List<Node> children() {
    if (this instanceof Sequence sequence) {
      return sequence.items;
    }
    if (this instanceof Either either) {
      return either.branches;
    }
    return this instanceof Repeat repeat ? List.of(repeat.body) : List.of();
  }

  default long minLength() {
    return length(false);
  }

  default long maxLength() {
    return length(true);
  }

  private long length(boolean longest) {
    if (this instanceof Repeat repeat) {
      return Math.min(UNBOUNDED, repeat.body.length(longest) * (longest ? repeat.max : repeat.min));
    }
    long length = this instanceof Unit ? 1 : this instanceof Either && !longest ? UNBOUNDED : 0;
    for (Node child : children()) {
      long own = child.length(longest);
      length =
          this instanceof Sequence
              ? length + own
              : longest ? Math.max(length, own) : Math.min(length, own);
    }
    return Math.min(UNBOUNDED, length);
  }

  /** How many parts it has once its counted repeats are written out. */
  default long size() {
    long size = 0;
    for (Node child : children()) {
      size += child.size();
    }
    if (this instanceof Repeat repeat) {
      size *= Math.max(1, repeat.max == UNBOUNDED ? repeat.min + 1L : repeat.max);
    }
    return Math.max(1, Math.min(UNBOUNDED, size));
  }

  /** False only if no match, but an empty one, is made of zeros alone. */
  default boolean mayMatchZeros() {
    if (this instanceof Unit unit) {
      return unit.set.get(0);
    }
    return children().stream().anyMatch(Node::mayMatchZeros)
        && (this instanceof Either
            || children().stream()
                .allMatch(child -> child.minLength() == 0 || child.mayMatchZeros()));
  }

  /** Adds every unit that a match may hold. */
  default void addUnits(BitSet units) {
    if (this instanceof Unit unit) {
      units.or(unit.set);
    }
    for (Node child : children()) {
      child.addUnits(units);
    }
  }
}
