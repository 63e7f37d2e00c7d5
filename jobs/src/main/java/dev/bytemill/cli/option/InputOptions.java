package dev.bytemill.cli.option;

import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.notation.Sizes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of a {@link InputSpec}. */
public final class InputOptions {
  @Option(
      names = "--region",
      paramLabel = "NAME",
      description = "Only a region that inspect names, such as partition2 or .text.")
  @Nullable String region;

  @Option(
      names = "--offset",
      paramLabel = "N",
      description = "Start each input here: 4096, 0x1000, 4K, 4KiB or 4KB. -N counts from the end.",
      converter = Offset.class)
  long offset;

  @Option(
      names = "--length",
      paramLabel = "N",
      description = "Read at most this much of each input.")
  @Nullable Long length;

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "In directories, read only matching files. Repeatable.")
  List<String> includes = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "In directories, skip matching files and folders. Repeatable.")
  List<String> excludes = new ArrayList<>();

  @Option(
      names = "--decompress",
      description = "Unpack gzip, bzip2, xz, zstd, lz4 and others, known by their first bytes.")
  boolean decompress;

  @Option(
      names = "--skip-unreadable",
      description = "Warn and go on past an input that cannot be read.")
  boolean skipUnreadable;

  /** Reads a size with a sign. */
  public static final class Offset implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return OptionParser.convert(text, Sizes::parseOffset);
    }
  }

  /** Takes the values of a command's own names for --offset and --length, where they were given. */
  public void select(@Nullable Long start, @Nullable Long bytes) {
    offset = start != null ? start : offset;
    length = bytes != null ? bytes : length;
  }

  public InputSpec spec() {
    return new InputSpec(region, offset, length, includes, excludes, decompress, skipUnreadable);
  }
}
