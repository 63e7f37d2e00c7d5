package dev.bytemill.io.input;

import dev.bytemill.io.store.FileEntry;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Content that is computed from other content, and shares its limits. */
public interface Derived extends Content {
  List<Content> sources();

  /**
   * Describes everything besides the sources that the bytes depend on. It is part of a checkpoint's
   * key.
   */
  String recipe();

  @Override
  default long storedSize() {
    return size() != UNKNOWN ? size() : sources().stream().mapToLong(Content::storedSize).sum();
  }

  @Override
  default @Nullable String identity() {
    StringJoiner identity = new StringJoiner("\0", recipe() + "\0(", ")");
    for (Content source : sources()) {
      String part = source.identity();
      if (part == null) {
        return null;
      }
      identity.add(part);
    }
    return identity.toString();
  }

  @Override
  default boolean driverOnly() {
    return sources().stream().anyMatch(Content::driverOnly);
  }

  @Override
  default boolean hostBound() {
    return sources().stream().anyMatch(Content::hostBound);
  }

  @Override
  default boolean remote() {
    return sources().stream().anyMatch(Content::remote);
  }

  @Override
  default @Nullable Content stream() {
    for (Content source : sources()) {
      Content stream = source.stream();
      if (stream != null) {
        return stream;
      }
    }
    return null;
  }

  @Override
  default @Nullable FileEntry firstFile() {
    return sources().isEmpty() ? null : sources().get(0).firstFile();
  }
}
