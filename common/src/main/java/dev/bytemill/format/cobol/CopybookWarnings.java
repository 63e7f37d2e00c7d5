package dev.bytemill.format.cobol;

import dev.bytemill.format.layout.syntax.Tokens;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Gathers what is doubtful in a copybook, so that each kind of doubt takes one line. */
final class CopybookWarnings {
  private final Map<String, Set<Tokens.Token>> places = new LinkedHashMap<>();

  /** The problem must follow a quoted word, and be the same text wherever it occurs. */
  void add(Tokens.Token place, String problem) {
    places.computeIfAbsent(problem, key -> new LinkedHashSet<>()).add(place);
  }

  void report(Consumer<String> warnings) {
    places.forEach(
        (problem, all) -> {
          Tokens.Token first = all.iterator().next();
          warnings.accept(
              first.place()
                  + ": "
                  + first.quoted()
                  + " "
                  + problem
                  + (all.size() == 1
                      ? ""
                      : " (likewise in " + (all.size() - 1) + " more place(s))"));
        });
  }
}
