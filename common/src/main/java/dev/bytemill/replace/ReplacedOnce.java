package dev.bytemill.replace;

import dev.bytemill.source.ByteSource;
import dev.bytemill.source.ComputedSource;
import dev.bytemill.source.Content;
import dev.bytemill.source.Derived;
import dev.bytemill.source.Input;
import dev.bytemill.store.Stores;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A stream with occurrences replaced, in a single pass on the driver, which counts them as it goes.
 */
public record ReplacedOnce(Input source, Replacement replacement, AtomicLong count)
    implements Derived {
  @Override
  public long size() {
    return UNKNOWN;
  }

  @Override
  public List<Content> sources() {
    return List.of(source.content());
  }

  @Override
  public String recipe() {
    return "replaced once";
  }

  @Override
  public @Nullable String identity() {
    return null;
  }

  @Override
  public boolean driverOnly() {
    return true;
  }

  @Override
  public ByteSource open(Stores stores) {
    return new ComputedSource(
        source.name(),
        UNKNOWN,
        position ->
            new ComputedSource.Start(
                0, new ReplacingStream(source, replacement, stores, count::incrementAndGet)));
  }
}
