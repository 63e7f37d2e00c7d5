package dev.bytemill.job.runner;

import dev.bytemill.format.header.Inspection;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.store.Stores;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which bytes of which files are read. */
public final class InputSpec {
  @Option(
      names = "--region",
      paramLabel = "NAME",
      description = "Only a region that inspect names, such as partition2 or .text.")
  @Nullable String region;

  @Option(
      names = "--offset",
      paramLabel = "N",
      description = "Start each input here: 4096, 0x1000, 4K, 4KiB or 4KB.")
  long offset;

  @Option(
      names = "--length",
      paramLabel = "N",
      description = "Read at most this much of each input.")
  @Nullable Long length;

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "Of directories, read only these files. Repeatable.")
  List<String> includes = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "Of directories, leave these out. Repeatable.")
  List<String> excludes = new ArrayList<>();

  @Option(
      names = "--decompress",
      description = "Unpack gzip, bzip2, xz, zstd and lz4, known by their first bytes.")
  boolean decompress;

  @Option(
      names = "--skip-unreadable",
      description = "Warn and go on past an input that cannot be read.")
  boolean skipUnreadable;

  public boolean skipUnreadable() {
    return skipUnreadable;
  }

  public NameFilter filter() {
    return new NameFilter(includes, excludes);
  }

  /** Whether every input is read whole, as it is stored. */
  public boolean selectsAll() {
    return offset == 0 && length == null && region == null && !decompress;
  }

  public boolean decompress() {
    return decompress;
  }

  /**
   * The bytes that the options select of a file that is already unpacked. An offset counts from the
   * region's start.
   */
  public Input range(Input whole, Stores stores, Consumer<String> warnings) {
    Input input = region == null ? whole : Inspection.of(whole, stores, warnings).select(region);
    return offset == 0 && length == null
        ? input
        : input.slice(offset, length == null ? Long.MAX_VALUE : length);
  }
}
