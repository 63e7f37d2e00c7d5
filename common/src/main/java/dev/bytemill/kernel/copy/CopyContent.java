package dev.bytemill.kernel.copy;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.ranged.RangedOutput;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Stores;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Content together with the output that it is written to, so that each task is sent only its own.
 */
public record CopyContent(Content content, String target, RangedOutput output) implements Derived {
  public static Input of(Input source, String target, RangedOutput output) {
    return source.withContent(new CopyContent(source.content(), target, output));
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
    return "to " + output;
  }

  @Override
  public @Nullable String identity() {
    return output.driverOnly() ? null : Derived.super.identity();
  }

  @Override
  public boolean driverOnly() {
    return output.driverOnly() || content.driverOnly();
  }

  @Override
  public boolean hostBound() {
    return output.hostBound() || content.hostBound();
  }

  @Override
  public boolean remote() {
    return output.remote() || content.remote();
  }

  @Override
  public @Nullable FileEntry file() {
    return content.file();
  }

  @Override
  public Content narrow(long start, long end) {
    return new CopyContent(content.narrow(start, end), target, output);
  }

  @Override
  public long nextBorder(long position) {
    return content.nextBorder(position);
  }
}
