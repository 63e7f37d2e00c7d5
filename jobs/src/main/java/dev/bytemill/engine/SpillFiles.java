package dev.bytemill.engine;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Spills on this machine. Their files have no names, so that not even a kill leaves one behind. */
public final class SpillFiles implements AutoCloseable {
  /** A file is freed only as a whole, when the last of its spills is deleted. */
  private static final long FILE_BYTES = 64L << 20;

  private final Supplier<Path> folder;
  private final Set<Segment> open = new HashSet<>();
  private @Nullable Segment current;
  private boolean closed;

  public SpillFiles(Supplier<Path> folder) {
    this.folder = folder;
  }

  synchronized Spill write(byte[] bytes) {
    if (closed) {
      throw new CancellationException();
    }
    try {
      if (current == null || current.size >= FILE_BYTES || !open.contains(current)) {
        current = new Segment();
        open.add(current);
      }
      return current.append(bytes);
    } catch (IOException e) {
      throw Spill.failure(folder.get().toString(), e);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    List.copyOf(open).forEach(Segment::free);
  }

  private final class Segment {
    private final RandomAccessFile file;
    private long size;
    private int spills;

    Segment() throws IOException {
      Path path = Files.createTempFile(Files.createDirectories(folder.get()), "bytemill", ".spill");
      try {
        file = new RandomAccessFile(path.toFile(), "rw");
      } finally {
        Files.delete(path);
      }
    }

    Spill append(byte[] bytes) throws IOException {
      file.seek(size);
      file.write(bytes);
      spills++;
      size += bytes.length;
      return new Extent(this, size - bytes.length, bytes.length);
    }

    void free() {
      open.remove(this);
      try {
        file.close();
      } catch (IOException e) {
        return; // Nothing in it is needed any more.
      }
    }
  }

  private final class Extent implements Spill {
    private final Segment segment;
    private final long position;
    private final int length;

    Extent(Segment segment, long position, int length) {
      this.segment = segment;
      this.position = position;
      this.length = length;
    }

    @Override
    public long size() {
      return length;
    }

    @Override
    public byte[] read() {
      byte[] bytes = new byte[length];
      synchronized (SpillFiles.this) {
        try {
          segment.file.seek(position);
          segment.file.readFully(bytes);
        } catch (IOException e) {
          throw closed ? new CancellationException() : Spill.failure(folder.get().toString(), e);
        }
      }
      return bytes;
    }

    @Override
    public void delete() {
      synchronized (SpillFiles.this) {
        if (--segment.spills == 0) {
          segment.free();
        }
      }
    }
  }
}
