package dev.bytemill.io.map;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Content that a map puts together from other files.
 *
 * @param recipe the format, and whatever else tells this from other content of the same files
 * @param within the stream that those files lie in, if there is one
 */
public record Mapped(String name, String recipe, long size, ExtentMap map, @Nullable Content within)
    implements Derived {
  /** The most that a header may claim. */
  public static final long MAX_SIZE = 1L << 50;

  /** All of such content. */
  public static Input of(String name, String recipe, long size, ExtentMap map) {
    Content within = null;
    for (Input file : map.files()) {
      within = within != null ? within : file.content().stream();
    }
    return Input.of(name, new Mapped(name, recipe, size, map, within));
  }

  @Override
  public List<Content> sources() {
    return map.files().stream().map(Input::content).toList();
  }

  @Override
  public ByteSource open(Stores stores) {
    return new MappedSource(this, new Parts(stores));
  }

  @Override
  public long nextBorder(long position) {
    return map.nextBorder(position);
  }

  @Override
  public @Nullable Content stream() {
    return within != null ? within : map.isStream() ? this : null;
  }
}
