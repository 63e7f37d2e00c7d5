package dev.bytemill.format.c.preprocess;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.token.CWord;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The macros that are defined at a point of a header, and what is not known about them. */
public final class Macros {
  private static final int MAX_WORDS = 2_000_000;

  private final Map<String, Macro> defined = new HashMap<>();
  private final Set<String> undefined = new HashSet<>();
  private final Map<String, Failure> doubts = new HashMap<>();
  private final Map<String, Deque<Optional<Macro>>> pushed = new HashMap<>();
  private long work;
  private int counter;

  public @Nullable Macro get(String name) {
    return defined.get(name);
  }

  /** Why a compiler might have another definition of a name, or none. */
  public @Nullable Failure doubt(String name) {
    return doubts.get(name);
  }

  /** Whether the header itself said that a name is no macro. */
  boolean wasUndefined(String name) {
    return undefined.contains(name);
  }

  /** Defines a name, or with null undefines it. */
  public void set(String name, @Nullable Macro macro, @Nullable Failure doubt) {
    if (macro == null) {
      defined.remove(name);
      undefined.add(name);
    } else {
      defined.put(name, macro);
    }
    doubts.compute(name, (key, old) -> doubt);
  }

  void distrust(String name, Failure doubt) {
    doubts.put(name, doubt);
  }

  void push(String name) {
    pushed.computeIfAbsent(name, key -> new ArrayDeque<>()).push(Optional.ofNullable(get(name)));
  }

  void pop(String name, @Nullable Failure doubt) {
    Deque<Optional<Macro>> saved = pushed.get(name);
    if (saved != null && !saved.isEmpty()) {
      set(name, saved.pop().orElse(null), doubt != null ? doubt : doubt(name));
    }
  }

  /** The next value of {@code __COUNTER__}. */
  int count() {
    return counter++;
  }

  /** Counts words against a limit, since macros and includes can grow without bound. */
  void spend(int words, CWord place) {
    work += words;
    if (work > MAX_WORDS) {
      throw place.wrong("the header grows to over " + MAX_WORDS + " words; copy the struct out");
    }
  }
}
