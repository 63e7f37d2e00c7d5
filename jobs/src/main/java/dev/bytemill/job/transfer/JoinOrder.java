package dev.bytemill.job.transfer;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Notices numbered files that a glob has put in name order: part1, part10, part2. */
public final class JoinOrder {
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");

  private JoinOrder() {}

  public static void warnIfNotNumeric(List<String> names, Consumer<String> warnings) {
    for (int i = 1; i < names.size(); i++) {
      String first = names.get(i - 1);
      String second = names.get(i);
      if (inNameOrder(first, second)
          && NUMBER.matcher(first).replaceAll("0").equals(NUMBER.matcher(second).replaceAll("0"))
          && Arrays.compare(numbers(first), numbers(second)) > 0) {
        warnings.accept(
            "%s is joined before %s, in name order; for numeric order, name the files one by one"
                .formatted(first, second));
        return;
      }
    }
  }

  /** In most locales a shell sorts names without their punctuation. */
  private static boolean inNameOrder(String first, String second) {
    return first.compareTo(second) < 0
        || first.replaceAll("\\p{Punct}", "").compareTo(second.replaceAll("\\p{Punct}", "")) < 0;
  }

  private static BigInteger[] numbers(String name) {
    return NUMBER
        .matcher(name)
        .results()
        .map(digits -> new BigInteger(digits.group()))
        .toArray(BigInteger[]::new);
  }
}
