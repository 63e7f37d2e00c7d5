package dev.bytemill.io.map;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.ByteSource;
import java.util.Arrays;

/** Reads {@link Mapped} content at any position. */
final class MappedSource implements ByteSource {
  /** Bounds how far one question about zeros looks, since its split may end much sooner. */
  private static final int MAX_HOLE_EXTENTS = 1024;

  private final Mapped content;
  private final Parts parts;
  private final BlockReader blocks;
  private final StreamedReader streams;
  private final byte[] head = new byte[HEAD];
  private int headLength;
  private Extent current = new Extent.Zeros(0, 0);

  MappedSource(Mapped content, Parts parts) {
    this.content = content;
    this.parts = parts;
    this.blocks = new BlockReader(parts);
    this.streams = new StreamedReader(parts);
  }

  private Extent at(long position) {
    if (position < current.start() || position >= current.end()) {
      Extent found = content.map().at(position, parts);
      if (found instanceof Extent.Plain plain) {
        parts
            .of(plain.file())
            .require(plain.offset(), end(plain) - plain.start(), "the block of data");
      } else if (found instanceof Extent.Packed packed && blocks.isZeros(packed)) {
        found = new Extent.Zeros(packed.start(), packed.end());
      }
      current = found;
    }
    return current;
  }

  private long end(Extent extent) {
    return Math.min(extent.end(), content.size());
  }

  @Override
  public int read(long position, byte[] buffer, int offset, int length) {
    if (position >= content.size() || length == 0) {
      return position >= content.size() ? -1 : 0;
    }
    Extent extent = at(position);
    long skip = position - extent.start();
    int n = (int) Math.min(length, end(extent) - position);
    if (extent instanceof Extent.Plain plain) {
      n = parts.of(plain.file()).read(plain.offset() + skip, buffer, offset, n);
    } else if (extent instanceof Extent.Packed packed) {
      System.arraycopy(
          blocks.decode(packed, (int) (end(packed) - packed.start())),
          (int) skip,
          buffer,
          offset,
          n);
    } else if (extent instanceof Extent.Streamed streamed) {
      n = streams.read(streamed, position, buffer, offset, n);
    } else {
      Arrays.fill(buffer, offset, offset + n, (byte) 0);
    }
    if (position == 0 && n >= headLength) {
      headLength = Math.min(n, HEAD);
      System.arraycopy(buffer, offset, head, 0, headLength);
    }
    return n;
  }

  /** Going back for them would start a stream again. */
  @Override
  public byte[] head() {
    return headLength == Math.min(HEAD, content.size())
        ? Arrays.copyOf(head, headLength)
        : ByteSource.super.head();
  }

  @Override
  public long afterZeros(long position) {
    long at = position;
    try {
      for (int i = 0; i < MAX_HOLE_EXTENTS && at < content.size(); i++) {
        Extent extent = at(at);
        if (extent instanceof Extent.Plain plain) {
          long shift = plain.offset() - plain.start();
          at = Math.min(end(plain), parts.of(plain.file()).afterZeros(at + shift) - shift);
        } else if (extent instanceof Extent.Zeros) {
          at = end(extent);
        }
        if (at < end(extent)) {
          break;
        }
      }
    } catch (Failure e) {
      return at; // This may lie past the range that is wanted. If not, reading it fails again.
    }
    return at;
  }

  @Override
  public void verify() {
    parts.verify();
  }

  @Override
  public void close() {
    try (parts;
        blocks) {
      streams.close();
    }
  }
}
