package dev.bytemill.io.compression;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.RangeStream;
import dev.bytemill.io.input.StreamSource;
import dev.bytemill.io.store.Stores;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;

/** Compressed content, unpacked as it is read. One task reads it from start to end. */
public record Unpacked(String name, Content packed) implements Derived {
  /**
   * A whole input, unpacked. It can be cut if it is in blocks of known size, or is not compressed.
   */
  public static Input of(Input whole, Stores stores) {
    if (whole.content().size() == 0 && Compression.isNamedSo(whole.name())) {
      throw Failure.unreadable(
          whole.name() + ": it is empty, so its compressed data is cut short; get a whole copy");
    }
    Compression kind =
        whole.content().driverOnly() ? null : Compression.of(whole.content(), stores);
    if (kind == null && !whole.content().driverOnly()) {
      return whole;
    }
    Input blocks =
        kind == null || whole.content().stream() != null
            ? null
            : BlockFinder.content(whole, kind, stores);
    return blocks != null
        ? blocks
        : Input.of(whole.name(), new Unpacked(whole.name(), whole.content()));
  }

  /** The content of a compressed stream. */
  public static InputStream members(InputStream packed) {
    return new UnpackingStream(packed);
  }

  @Override
  public Content stream() {
    return Objects.requireNonNullElse(packed.stream(), this);
  }

  @Override
  public long size() {
    return UNKNOWN;
  }

  @Override
  public ByteSource open(Stores stores) {
    ByteSource source = packed.open(stores);
    return new StreamSource(
        name, new UnpackingStream(new RangeStream(source, 0, Input.OPEN_END)), source);
  }

  @Override
  public List<Content> sources() {
    return List.of(packed);
  }

  @Override
  public String recipe() {
    return "unpacked";
  }
}
