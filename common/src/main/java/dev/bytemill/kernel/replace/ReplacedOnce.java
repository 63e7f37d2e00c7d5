package dev.bytemill.kernel.replace;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.ComputedSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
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
