package dev.bytemill.cli.command;

import dev.bytemill.cli.option.PatternOptions;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.search.SearchJob;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "search",
    header = "Find bytes, texts and regular expressions.",
    footer = {
      "  bytemill search -x 45004E00 disk.img",
      "  bytemill search -t secret -i --encoding UTF-8,UTF-16LE --context 16 dumps/",
      "  bytemill search -x '53 EF' --align 512+56 --format csv /dev/sdb",
      "  bytemill search -e '[A-Za-z0-9._]+@[a-z.]+' --line mail.log",
      "  bytemill search -f signatures.txt --count disk.img"
    })
final class SearchCommand extends InputCommand {
  @Mixin PatternOptions search = new PatternOptions();

  @Option(names = "--no-overlap", description = "Drop a hit that starts inside the one before.")
  boolean noOverlap;

  @Option(
      names = {"-m", "--max-count"},
      paramLabel = "N",
      description = "Stop reading an input after N hits.")
  long maxCount = Long.MAX_VALUE;

  @Option(
      names = {"-c", "--count"},
      description = "Count the hits of each pattern.")
  boolean count;

  @Option(
      names = {"-l", "--files-with-matches"},
      description = "List only the files that have a hit.")
  boolean listFiles;

  @Option(
      names = {"-r", "-R", "--recursive", "-a", "-b", "--byte-offset", "-E", "--extended-regexp"},
      hidden = true)
  boolean[] asItDoesAnyway = {};

  @Override
  Set<String> unusedOptions() {
    return Set.of();
  }

  @Override
  Job job() {
    return new SearchJob(search.spec(), noOverlap, maxCount, count, listFiles, names);
  }
}
