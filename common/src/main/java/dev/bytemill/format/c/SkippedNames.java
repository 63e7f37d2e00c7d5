package dev.bytemill.format.c;

import dev.bytemill.format.c.token.CWord;
import java.util.ArrayList;
import java.util.List;

/** Finds the types that a declaration seems to define, without understanding it. */
final class SkippedNames {
  private SkippedNames() {}

  /**
   * The keys of those types in a scope. Too many do no harm, unless a type already has the name.
   */
  static List<String> of(List<CWord> words, CScope scope) {
    List<String> keys = new ArrayList<>();
    List<String> tags = new ArrayList<>();
    boolean typedef = false;
    boolean afterKeyword = false;
    int braces = 0;
    int brackets = 0;
    for (int i = 0; i + 1 < words.size(); i++) {
      CWord word = words.get(i);
      String next = words.get(i + 1).text();
      switch (word.text()) {
        case "typedef" -> typedef |= braces == 0;
        case "(", "[" -> brackets++;
        case ")", "]" -> brackets--;
        case "}" -> braces--;
        case "struct", "union", "enum" -> {
          afterKeyword = true;
          tags.clear();
        }
        case "{" -> {
          boolean function = braces == 0 && !typedef && i > 0 && words.get(i - 1).is(")");
          if (function) {
            return keys;
          }
          keys.addAll(afterKeyword ? tags : List.of());
          afterKeyword = false;
          braces++;
        }
        case ";", "=", "*" -> afterKeyword = false;
        default -> {
          boolean name = word.isName() && !TypeParser.isKeyword(word.text());
          if (name
              && afterKeyword
              && !next.equals("(")
              && !scope.declares(CScope.TAG + word.text())) {
            tags.add(CScope.TAG + word.text());
          }
          boolean declared =
              brackets == 0 && (next.equals(";") || next.equals(",") || next.equals("["));
          if (name
              && typedef
              && braces == 0
              && (declared || (brackets == 0 && scope.type(word.text()) == null))) {
            keys.add(word.text());
          }
        }
      }
    }
    return keys;
  }
}
