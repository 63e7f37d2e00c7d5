package dev.bytemill.kernel.regex;

import org.jspecify.annotations.Nullable;

/**
 * An expression, compiled. It is immutable, and shared between threads.
 *
 * @param counted the same automaton with its large counted repeats as single steps; null if it has
 *     none, or too many other steps for a {@link ReverseScan} to pay
 * @param mayBeEmpty whether the empty string is a match, which is never a hit
 */
public record Program(Nfa nfa, @Nullable Nfa counted, Alphabet alphabet, boolean mayBeEmpty) {
  private static final int MAX_COUNTED_STEPS = 2000;

  public static Program of(Node tree, Alphabet alphabet) {
    Nfa counted = Nfa.counted(tree);
    boolean pays =
        counted.steps().size() <= MAX_COUNTED_STEPS
            && counted.steps().stream().anyMatch(step -> step.test() instanceof Node.Repeat);
    return new Program(new Nfa(tree), pays ? counted : null, alphabet, tree.minLength() == 0);
  }
}
