package dev.bytemill.api;

import static java.util.Objects.requireNonNull;

import dev.bytemill.job.runner.InputSpec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which bytes of which files are read. Each setter changes this object and returns it. A path
 * without a scheme is local, as on the command line.
 */
public final class Sources {
  private final List<String> paths;
  private final List<String> includes = new ArrayList<>();
  private final List<String> excludes = new ArrayList<>();
  private @Nullable String region;
  private long offset;
  private @Nullable Long length;
  private boolean decompress;
  private boolean unpack;
  private @Nullable String backingDirectory;
  private boolean skipUnreadable;

  private Sources(List<String> paths) {
    Request.atLeast(1, paths.size(), "number of paths");
    this.paths = List.copyOf(paths);
  }

  /** Files, directories, globs, devices or URIs. */
  public static Sources of(String... paths) {
    return new Sources(List.of(paths));
  }

  /** Files, directories, globs, devices or URIs. */
  public static Sources of(List<String> paths) {
    return new Sources(paths);
  }

  /**
   * Reads only a region that {@code inspect} names, such as {@code partition2} or {@code .text}.
   */
  public Sources region(String name) {
    region = requireNonNull(name);
    return this;
  }

  /** Starts each file, or its region, at this offset. A negative one counts from the end. */
  public Sources offset(long bytes) {
    offset = Request.atLeast(-Long.MAX_VALUE, bytes, "offset");
    return this;
  }

  /** Reads at most this much of each file. */
  public Sources length(long bytes) {
    length = Request.atLeast(0, bytes, "length");
    return this;
  }

  /** In directories, reads only the files that match this glob, or another that is included. */
  public Sources include(String glob) {
    includes.add(requireNonNull(glob));
    return this;
  }

  /** In directories, skips the files and folders that match this glob. */
  public Sources exclude(String glob) {
    excludes.add(requireNonNull(glob));
    return this;
  }

  /** Reads the content of compressed files, which are known by their first bytes. */
  public Sources decompress() {
    decompress = true;
    return this;
  }

  /** Also reads the disk inside an image, and each member of a tar or zip archive. */
  public Sources unpack() {
    unpack = true;
    return this;
  }

  /** Lets an image name files, such as its backing file, in this directory besides its own. */
  public Sources backingDir(String directory) {
    backingDirectory = requireNonNull(directory);
    return this;
  }

  /** Warns of a file that cannot be read, and goes on. */
  public Sources skipUnreadable() {
    skipUnreadable = true;
    return this;
  }

  List<String> paths() {
    return paths;
  }

  InputSpec spec() {
    return new InputSpec(
        region,
        offset,
        length,
        List.copyOf(includes),
        List.copyOf(excludes),
        decompress,
        unpack,
        backingDirectory,
        skipUnreadable);
  }
}
