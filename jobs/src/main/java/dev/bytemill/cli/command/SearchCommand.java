package dev.bytemill.cli.command;

import dev.bytemill.cli.option.Option;
import dev.bytemill.cli.option.PatternOptions;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.search.SearchJob;
import java.util.Set;

/** The command line of {@code search}. */
final class SearchCommand extends InputCommand {
  private final PatternOptions search = new PatternOptions(syntax);

  private final Option<Boolean> noOverlap =
      syntax.flag("--no-overlap", "Drop a hit that starts inside the one before.");

  private final Option<Long> maxCount =
      syntax.size("-m --max-count", "N", "Stop reading an input after N hits.");

  private final Option<Boolean> count =
      syntax.flag("-c --count", "Count the hits of each pattern.");

  private final Option<Boolean> listFiles =
      syntax.flag("-l --files-with-matches", "List only the files that have a hit.");

  SearchCommand() {
    super(
        "Find bytes, texts and regular expressions.",
        "bytemill search -x 45004E00 disk.img",
        "bytemill search -t secret -i --encoding UTF-8,UTF-16LE --context 16 dumps/",
        "bytemill search -x '53 EF' --align 512+56 --format csv /dev/sdb",
        "bytemill search -e '[A-Za-z0-9._]+@[a-z.]+' --line mail.log",
        "bytemill search -f signatures.txt --count disk.img");
    syntax.ignore("-r -R --recursive -a -b --byte-offset -E --extended-regexp");
  }

  @Override
  Set<String> unusedOptions() {
    return Set.of();
  }

  @Override
  Job job() {
    return new SearchJob(
        search.spec(),
        noOverlap.or(false),
        maxCount.or(Long.MAX_VALUE),
        count.or(false),
        listFiles.or(false),
        names());
  }
}
