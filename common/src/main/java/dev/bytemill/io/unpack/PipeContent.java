package dev.bytemill.io.unpack;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.image.ContainerKind;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.RangeStream;
import dev.bytemill.io.input.StreamSource;
import dev.bytemill.io.store.Stores;
import java.io.ByteArrayInputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.List;

/**
 * A pipe under {@code --unpack}. It is decompressed, but a container in it is refused, since
 * nothing can list that.
 */
record PipeContent(String name, Content content) implements Derived {
  @Override
  public long size() {
    return UNKNOWN;
  }

  @Override
  public ByteSource open(Stores stores) {
    ByteSource source = content.open(stores);
    byte[] head = new byte[ContainerKind.PROBE];
    try {
      head = Arrays.copyOf(head, source.fill(0, head, 0, head.length));
      ContainerKind kind = ContainerKind.of(head);
      if (kind != null) {
        kind.requireReadable(name);
        throw Failure.unreadable(
            "%s: its format at offset 0 is %s, which cannot be unpacked from a pipe; copy it to a file first"
                .formatted(name, kind.title()));
      }
    } catch (Failure e) {
      source.close();
      throw e;
    }
    return new StreamSource(
        name,
        new SequenceInputStream(
            new ByteArrayInputStream(head), new RangeStream(source, head.length, Input.OPEN_END)),
        source);
  }

  @Override
  public List<Content> sources() {
    return List.of(content);
  }

  @Override
  public String recipe() {
    return "no container";
  }
}
