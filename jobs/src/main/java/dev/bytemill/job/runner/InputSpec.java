package dev.bytemill.job.runner;

import dev.bytemill.format.header.Inspection;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.store.Stores;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Which bytes of which files are read. */
public record InputSpec(
    @Nullable String region,
    long offset,
    @Nullable Long length,
    List<String> includes,
    List<String> excludes,
    boolean decompress,
    boolean skipUnreadable) {

  public NameFilter filter() {
    return new NameFilter(includes, excludes);
  }

  /** Whether every input is read whole, as it is stored. */
  public boolean selectsAll() {
    return offset == 0 && length == null && region == null && !decompress;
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
