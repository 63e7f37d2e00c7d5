package dev.bytemill.api;

import static java.util.Objects.requireNonNull;

import dev.bytemill.job.CopyJob;
import dev.bytemill.job.WriteSpec;
import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.job.runner.Job;
import dev.bytemill.output.Colors;
import dev.bytemill.output.OutputSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Copies files, ranges or trees, as the command {@code copy} does. The target appears whole or not
 * at all, unless it is written in place. Each setter changes this object and returns it.
 */
public final class Copy {
  private final Sources sources;
  private final String target;
  private @Nullable Long at;
  private boolean join;
  private boolean append;
  private boolean owners;
  private boolean verify;
  private boolean overwrite;

  private Copy(Sources sources, String target) {
    this.sources = requireNonNull(sources);
    this.target = requireNonNull(target);
  }

  /** A copy to a new name, or into a directory that exists. */
  public static Copy of(Sources sources, String target) {
    return new Copy(sources, target);
  }

  /** Replaces a target that exists. */
  public Copy overwrite() {
    overwrite = true;
    return this;
  }

  /** Reads the target back, and compares checksums before it gets its name. */
  public Copy verify() {
    verify = true;
    return this;
  }

  /** Writes all sources end to end, as one file. */
  public Copy join() {
    join = true;
    return this;
  }

  /** Adds the sources to the end of a local file, in place. */
  public Copy append() {
    append = true;
    return this;
  }

  /** Writes in place, from this offset of a local file or device that exists. */
  public Copy at(long offset) {
    at = Request.atLeast(0, offset, "offset");
    return this;
  }

  /** Keeps owners and groups, between local files. */
  public Copy keepOwners() {
    owners = true;
    return this;
  }

  Job job() {
    List<String> names = new ArrayList<>(sources.paths());
    names.add(target);
    return new CopyJob(join, append, owners, new WriteSpec(at, verify), names);
  }

  /** What a rerun must share with this copy. */
  String key() {
    return Arrays.asList(sources.paths(), target, at, join, append).toString();
  }

  InputSpec input() {
    return sources.spec();
  }

  OutputSpec output() {
    return new OutputSpec(null, null, null, overwrite, false, Colors.When.NEVER);
  }
}
