package dev.bytemill.cli;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What to use in place of a flag of grep, cp, wc or xxd that Bytemill does not have. */
final class ForeignFlags {
  private static final Pattern UNKNOWN = Pattern.compile("Unknown options?: '(-[^'=]+)");

  /** For each command: the tool, and then lines of its flags and our equivalent. */
  private static final Map<String, String> ADVICE =
      Map.of(
          "search",
          """
          grep
          -A -B -C --after-context --before-context: use --context N, which counts bytes
          -F --fixed-strings: use -t TEXT, which is always literal
          -P --perl-regexp -G --basic-regexp: use -e REGEX, which has extended syntax
          -w --word-regexp: use -e, with \\b on both sides
          -H --with-filename -U --binary --text: leave it out, since that is how search works
          -n --line-number: use --line
          -h --no-filename: use --format csv, and pick the columns
          -L --files-without-match: use --count, and look for 0
          -q --silent: use -l, and test whether it prints anything
          -s --no-messages: use --skip-unreadable
          --exclude-dir: use --exclude NAME/
          -Z --null: use --format jsonl
          """,
          "copy",
          """
          cp
          -n --no-clobber -i --interactive: nothing is replaced without --overwrite
          -u --update: use --checkpoint DIR with --overwrite
          -v: use --summary -
          -d -P --no-dereference --preserve --sparse: leave it out, since that is how copy works
          -T --no-target-directory: write the source as DIR/.
          -t --target-directory: name the target last
          """,
          "count",
          """
          wc
          --files0-from: name the files or their directory
          """,
          "dump",
          """
          xxd
          -c -cols -p -ps -plain: use records --record-length N
          -seek: use --offset
          -len: use --length
          -r -revert: to write hex as bytes, use generate -x HEX
          """);

  private ForeignFlags() {}

  /** The message for a command line that picocli has refused with some words. */
  static String explain(String command, String problem) {
    Matcher unknown = UNKNOWN.matcher(problem);
    String advice = ADVICE.get(command);
    if (advice == null || !unknown.lookingAt()) {
      return problem;
    }
    String flag =
        unknown.group(1).matches("-[A-Za-z]\\d+")
            ? unknown.group(1).substring(0, 2)
            : unknown.group(1);
    return problem
        + "; "
        + advice
            .lines()
            .skip(1)
            .map(line -> line.split(": ", 2))
            .filter(line -> List.of(line[0].split(" ", -1)).contains(flag))
            .map(line -> line[1])
            .findFirst()
            .orElse(
                "if it is a flag of "
                    + advice.lines().findFirst().orElseThrow()
                    + ", there is no equivalent");
  }
}
