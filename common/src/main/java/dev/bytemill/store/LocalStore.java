package dev.bytemill.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Local files, devices and pipes through NIO. */
final class LocalStore implements Store {
  private static final int TYPE_MASK = 0xF000;
  private static final int BLOCK_DEVICE = 0x6000;

  @Override
  public @Nullable Entry stat(Location location) throws IOException {
    Path path = location.path();
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    } catch (NoSuchFileException e) {
      return null;
    }
    boolean link = attributes.isSymbolicLink();
    if (link) {
      if (!Files.exists(path)) {
        return new Entry(location, Entry.Type.BROKEN, -1, 0, "", true);
      }
      attributes = Files.readAttributes(path, BasicFileAttributes.class);
    }
    Entry.Type type = type(path, attributes);
    long size =
        switch (type) {
          case FILE -> attributes.size();
          case DEVICE -> deviceSize(path);
          default -> -1;
        };
    return new Entry(
        location, type, size, attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS), "", link);
  }

  private static Entry.Type type(Path path, BasicFileAttributes attributes) throws IOException {
    if (attributes.isDirectory()) {
      return Entry.Type.DIRECTORY;
    }
    if (attributes.isRegularFile()) {
      return misstatesSize(path, attributes.size()) ? Entry.Type.UNSIZED : Entry.Type.FILE;
    }
    int mode = (Integer) Files.getAttribute(path, "unix:mode");
    return (mode & TYPE_MASK) == BLOCK_DEVICE ? Entry.Type.DEVICE : Entry.Type.PIPE;
  }

  /** Files in /proc claim no bytes, and files in /sys claim a page, whatever they hold. */
  private static boolean misstatesSize(Path path, long size) throws IOException {
    if (size == 0) {
      try (InputStream in = Files.newInputStream(path)) {
        return path.startsWith("/proc") || (in.read() >= 0 && Files.size(path) == 0);
      } catch (IOException e) {
        return false; // Whoever reads the file reports this.
      }
    }
    return size == 4096 && Files.exists(path) && path.toRealPath().startsWith("/sys");
  }

  private static long deviceSize(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      return channel.size();
    }
  }

  @Override
  public List<Entry> list(Location directory) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(directory.path())) {
      for (Path path : paths) {
        entries.add(statListed(Location.of(path)));
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
    return entries;
  }

  private Entry statListed(Location location) {
    Entry entry;
    try {
      entry = stat(location);
    } catch (IOException e) {
      entry = null; // One bad name must not hide the rest; it is reported when it is used.
    }
    return entry != null ? entry : new Entry(location, Entry.Type.BROKEN, -1, 0, "", false);
  }

  @Override
  public OpenFile open(Entry file) throws IOException {
    FileChannel channel = FileChannel.open(file.location().path());
    return new OpenFile() {
      @Override
      public int read(long position, byte[] buffer, int offset, int length) throws IOException {
        return channel.read(ByteBuffer.wrap(buffer, offset, length), position);
      }

      @Override
      public void close() throws IOException {
        channel.close();
      }
    };
  }

  @Override
  public List<Block> blocks(Entry file, long start, long end) {
    return List.of();
  }

  @Override
  public OutputStream create(Location file) throws IOException {
    FileChannel channel =
        FileChannel.open(file.path(), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    return new DurableStream(channel);
  }

  private static final class DurableStream extends SlicedOutputStream implements Abortable {
    private final FileChannel channel;

    DurableStream(FileChannel channel) {
      super(Channels.newOutputStream(channel));
      this.channel = channel;
    }

    @Override
    public void close() throws IOException {
      try (channel) {
        channel.force(true);
      }
    }

    @Override
    public void abort() throws IOException {
      channel.close();
    }
  }

  @Override
  public long grain(Location folder, long size) {
    return 1;
  }

  @Override
  public Slot slot(Slot.Request request) throws IOException {
    return LocalSlot.prepare(request);
  }

  @Override
  public boolean renamesAtomically(Location location) {
    return true;
  }

  @Override
  public void makeDirectories(Location directory) throws IOException {
    if (!Files.isDirectory(directory.path())) {
      Files.createDirectories(directory.path());
    }
  }

  @Override
  public void rename(Location from, Location to) throws IOException {
    Files.move(from.path(), to.path(), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void duplicate(Location from, Location to) throws IOException {
    try {
      Files.createLink(to.path(), from.path());
    } catch (IOException | UnsupportedOperationException e) {
      Store.super.duplicate(from, to);
    }
  }

  @Override
  public void delete(Location location) throws IOException {
    delete(location.path());
  }

  private static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
        for (Path child : children) {
          delete(child);
        }
      } catch (NoSuchFileException e) {
        return;
      }
    }
    Files.deleteIfExists(path);
  }
}
