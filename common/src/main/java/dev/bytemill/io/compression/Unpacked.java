package dev.bytemill.io.compression;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.RangeStream;
import dev.bytemill.io.input.StreamSource;
import dev.bytemill.io.store.Stores;
import java.util.List;

/** Compressed content, unpacked as it is read. One task reads it from start to end. */
public record Unpacked(String name, Content packed) implements Derived {
  /** A whole input, unpacked; a file that is not compressed stays as it is, and so can be cut. */
  public static Input of(Input whole, Stores stores) {
    if (whole.content().size() == 0 && Compression.isNamedSo(whole.name())) {
      throw Failure.unreadable(
          whole.name() + ": it is empty, so its compressed data is cut short; get a whole copy");
    }
    boolean plain =
        !whole.content().driverOnly() && Compression.of(whole.content(), stores) == null;
    return plain ? whole : Input.of(whole.name(), new Unpacked(whole.name(), whole.content()));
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
