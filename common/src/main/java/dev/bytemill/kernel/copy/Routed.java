package dev.bytemill.kernel.copy;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.Slot;
import dev.bytemill.io.store.Entry;
import dev.bytemill.io.store.Stores;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Content together with the slot that it is written to, so that each task is sent only its own. */
public record Routed(Content content, String target, Slot slot) implements Derived {
  public static Input of(Input source, String target, Slot slot) {
    return source.withContent(new Routed(source.content(), target, slot));
  }

  @Override
  public long size() {
    return content.size();
  }

  @Override
  public ByteSource open(Stores stores) {
    return content.open(stores);
  }

  @Override
  public List<Content> sources() {
    return List.of(content);
  }

  @Override
  public String recipe() {
    return "to " + slot;
  }

  @Override
  public @Nullable String identity() {
    return slot.driverOnly() ? null : Derived.super.identity();
  }

  @Override
  public boolean driverOnly() {
    return slot.driverOnly() || content.driverOnly();
  }

  @Override
  public boolean hostBound() {
    return slot.hostBound() || content.hostBound();
  }

  @Override
  public boolean remote() {
    return slot.remote() || content.remote();
  }

  @Override
  public @Nullable Entry file() {
    return content.file();
  }

  @Override
  public Content narrow(long start, long end) {
    return new Routed(content.narrow(start, end), target, slot);
  }
}
