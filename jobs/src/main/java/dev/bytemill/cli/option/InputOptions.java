package dev.bytemill.cli.option;

import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.notation.Sizes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options of a {@link InputSpec}. */
public final class InputOptions {
  private final Option<String> region;
  private final Option<Long> offset;
  private final Option<Long> length;
  private final Option<List<String>> includes;
  private final Option<List<String>> excludes;
  private final Option<Boolean> decompress;
  private final Option<Boolean> unpack;
  private final Option<String> backingDirectory;
  private final Option<Boolean> skipUnreadable;

  /** Declares the options. */
  public InputOptions(Syntax syntax) {
    region =
        syntax.text(
            "--region", "NAME", "Only a region that inspect names, such as partition2 or .text.");
    offset =
        syntax.value(
            "--offset",
            "N",
            Long.class,
            Sizes::parseOffset,
            "Start each input here: 4096, 0x1000, 4K, 4KiB or 4KB. -N counts from the end.");
    length = syntax.size("--length", "N", "Read at most this much of each input.");
    includes =
        syntax.texts(
            "--include",
            "GLOB",
            "In directories and archives, read only matching files. Repeatable.");
    excludes =
        syntax.texts(
            "--exclude",
            "GLOB",
            "In directories and archives, skip matching files and folders. Repeatable.");
    decompress =
        syntax.flag(
            "--decompress",
            "Unpack gzip, bzip2, xz, zstd, lz4 and others, known by their first bytes.");
    unpack =
        syntax.flag(
            "--unpack",
            "As --decompress, and read the disk in an image and the members of a tar or zip.");
    backingDirectory =
        syntax.text(
            "--backing-dir",
            "DIR",
            "Also follow the names in an image, such as its backing file, to files in here.");
    skipUnreadable =
        syntax.flag("--skip-unreadable", "Warn and go on past an input that cannot be read.");
  }

  public InputSpec spec() {
    return spec(null, null);
  }

  /** With the values of a command's own names for --offset and --length, where they were given. */
  public InputSpec spec(@Nullable Long start, @Nullable Long bytes) {
    return new InputSpec(
        region.get(),
        start != null ? start : offset.or(0L),
        bytes != null ? bytes : length.get(),
        includes.or(List.of()),
        excludes.or(List.of()),
        decompress.or(false),
        unpack.or(false),
        backingDirectory.get(),
        skipUnreadable.or(false));
  }
}
