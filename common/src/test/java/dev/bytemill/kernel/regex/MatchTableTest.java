package dev.bytemill.kernel.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The reverse scan, beside java.util.regex tried at every start and end. */
class MatchTableTest {
  private static final List<String> ATOMS =
      List.of(
          "a", "b", ".", "[ab]", "(ab)", "(a|b)", "(aa|ba)", "(a{2}.)", "(a|bc)", "(a?b?)", "\\b");
  private static final List<String> REPEATS =
      List.of("", "", "?", "*", "{0,16}", "{2,17}", "{16,}", "{16}");

  @Test
  void everyStartGetsItsShortestAndItsLongestMatch() {
    Random random = new Random(3);
    Alphabet alphabet = new Alphabet(UTF_8);
    for (int round = 0; round < 300; round++) {
      StringBuilder source = new StringBuilder();
      for (int i = random.nextInt(3); i >= 0; i--) {
        source.append(ATOMS.get(random.nextInt(ATOMS.size())));
        source.append(
            REPEATS.get(random.nextInt(source.toString().endsWith("?)") ? 4 : REPEATS.size())));
      }
      String expression = round % 3 == 0 ? "(" + source + "c)+" : source + "[ac]";
      String letters = round % 2 == 0 ? "aaaaaaaaaaaaaaaaaaaaabc " : "aabbbc";
      String text =
          random
              .ints(45, 0, letters.length())
              .mapToObj(i -> letters.substring(i, i + 1))
              .collect(Collectors.joining());
      Nfa nfa = Nfa.counted(new RegexParser(expression, alphabet, "", doubt -> {}).parse());
      UnitBuffer units = UnitBuffer.of(text.getBytes(UTF_8), 0, text.length(), true, alphabet);
      MatchTable table = new MatchTable(new ReverseScan(nfa, alphabet), units, 0, 100);
      Matcher naive = Pattern.compile(expression).matcher(text).useTransparentBounds(true);
      for (int start = 0; start < text.length(); start++) {
        int shortest = 0;
        int longest = 0;
        for (int end = start + 1; end <= text.length(); end++) {
          if (naive.region(start, end).matches()) {
            longest = end - start;
            shortest = shortest == 0 ? longest : shortest;
          }
        }
        assertThat(List.of(table.shortest(start), table.longest(start)))
            .as("%s at %d of %s", expression, start, text)
            .containsExactly(shortest, longest);
      }
    }
  }
}
