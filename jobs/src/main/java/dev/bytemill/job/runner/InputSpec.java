package dev.bytemill.job.runner;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.header.Inspection;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.store.Stores;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Which bytes of which files are read.
 *
 * @param offset from the end if it is negative
 * @param backingDirectory where images may name files, besides their own directories
 */
public record InputSpec(
    @Nullable String region,
    long offset,
    @Nullable Long length,
    List<String> includes,
    List<String> excludes,
    boolean decompress,
    boolean unpack,
    @Nullable String backingDirectory,
    boolean skipUnreadable) {

  public NameFilter filter() {
    return new NameFilter(includes, excludes);
  }

  /** Whether every input is read whole, as it is stored. */
  public boolean selectsAll() {
    return offset == 0 && length == null && region == null && !decompress && !unpack;
  }

  /**
   * The bytes that the options select of a file that is already unpacked. An offset counts from the
   * region's start.
   */
  public Input range(Input whole, Stores stores, Consumer<String> warnings) {
    Input input = region == null ? whole : Inspection.of(whole, stores, warnings).select(region);
    long skip = offset >= 0 ? offset : fromEnd(input, warnings);
    if (length == null) {
      return skip == 0 ? input : input.slice(skip, Long.MAX_VALUE);
    }
    Input range = input.slice(skip, length);
    return range.length() == length ? FileContent.mayGrow(range) : range;
  }

  private long fromEnd(Input input, Consumer<String> warnings) {
    if (!input.sized()) {
      throw Failure.usage(
          input.name()
              + ": its size is not known, so an offset cannot count from its end; copy it to a file"
              + " first");
    } else if (input.length() < -offset) {
      warnings.accept(
          "%s: it has only %s bytes, so --offset %s reads all of them"
              .formatted(input.name(), input.length(), offset));
    }
    return Math.max(0, input.length() + offset);
  }
}
