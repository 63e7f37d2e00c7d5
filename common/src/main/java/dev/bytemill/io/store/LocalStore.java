package dev.bytemill.io.store;

import dev.bytemill.failure.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Local files, devices and pipes through NIO. */
final class LocalStore implements Store {
  private static final int TYPE_MASK = 0xF000;
  private static final int BLOCK_DEVICE = 0x6000;

  @Override
  public @Nullable FileEntry stat(Location location) throws IOException {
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
        return new FileEntry(location, FileEntry.Type.BROKEN, -1, 0, "", true);
      }
      attributes = Files.readAttributes(path, BasicFileAttributes.class);
    }
    FileEntry.Type type = type(path, attributes);
    long size =
        switch (type) {
          case FILE -> attributes.size();
          case DEVICE -> deviceSize(path);
          default -> -1;
        };
    return new FileEntry(
        location, type, size, attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS), "", link);
  }

  private static FileEntry.Type type(Path path, BasicFileAttributes attributes) throws IOException {
    if (attributes.isDirectory()) {
      return FileEntry.Type.DIRECTORY;
    }
    if (attributes.isRegularFile()) {
      return misstatesSize(path, attributes.size()) ? FileEntry.Type.UNSIZED : FileEntry.Type.FILE;
    }
    int mode = (Integer) Files.getAttribute(path, "unix:mode");
    return (mode & TYPE_MASK) == BLOCK_DEVICE ? FileEntry.Type.DEVICE : FileEntry.Type.PIPE;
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
  public List<FileEntry> list(Location directory) throws IOException {
    return names(directory, name -> true).stream().map(this::statListed).toList();
  }

  @Override
  public List<Location> names(Location directory, Predicate<String> wanted) throws IOException {
    return LocalNames.list(directory.path(), wanted);
  }

  private FileEntry statListed(Location location) {
    FileEntry entry;
    try {
      entry = stat(location);
    } catch (IOException e) {
      entry = null; // One bad name must not hide the rest; it is reported when it is used.
    }
    return entry != null ? entry : new FileEntry(location, FileEntry.Type.BROKEN, -1, 0, "", false);
  }

  @Override
  public String canonical(Location location) {
    try {
      return FileNames.of(location.path().toRealPath());
    } catch (IOException e) {
      return location.parent().equals(location)
          ? location.text()
          : Location.join(canonical(location.parent()), location.name());
    }
  }

  @Override
  public String identity(FileEntry file) {
    try {
      return String.valueOf(
          Files.readAttributes(file.location().path(), BasicFileAttributes.class).fileKey());
    } catch (IOException e) {
      return canonical(file.location()); // It has gone, which its reader will report.
    }
  }

  @Override
  public Permissions permissions(Location location) throws IOException {
    return LocalModes.read(location.path());
  }

  @Override
  public boolean setPermissions(Location location, Permissions permissions) throws IOException {
    return LocalModes.set(location.path(), permissions);
  }

  @Override
  public void dropCache(Location file) throws IOException {
    try (NativeFile open = NativeFile.open(file)) {
      if (open != null) {
        open.dropCache();
      }
    }
  }

  @Override
  public void checkMovable(Location folder, List<Location> names) throws IOException {
    MoveCheck.check(folder, names);
  }

  @Override
  public void sync(Location directory) throws IOException {
    try (FileChannel channel = FileChannel.open(directory.path())) {
      channel.force(true);
    } catch (IOException e) {
      // A user may write to a directory that they cannot open, and some file systems sync none.
      if (!(e instanceof AccessDeniedException) && !Errno.is(e, Errno.EINVAL)) {
        throw new IOException("its directory cannot be synced to disk: " + Failure.reason(e), e);
      }
    }
  }

  @Override
  public OpenFile open(FileEntry file) throws IOException {
    return new LocalReader(file);
  }

  @Override
  public @Nullable JointForce forceTogether(Location folder) throws IOException {
    // Before Linux 5.8, syncfs reports no failed write. Network and FUSE file systems may not pass
    // it on.
    String release = System.getProperty("os.version", "");
    if (!release.matches("(5\\.([89]|\\d\\d)|[6-9]|\\d\\d)(\\D.*)?")
        || !Files.getFileStore(folder.path()).type().matches("ext4|xfs|btrfs")) {
      return null;
    }
    NativeFile directory = NativeFile.open(folder);
    return directory == null
        ? null
        : new JointForce() {
          @Override
          public void force() throws IOException {
            directory.forceFileSystem();
          }

          @Override
          public void close() {
            directory.close();
          }
        };
  }

  @Override
  public List<Block> blocks(FileEntry file, long start, long end) {
    return List.of();
  }

  @Override
  public OutputStream create(Location file, int mode) throws IOException {
    return new DurableStream(
        FileChannel.open(
            file.path(),
            Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
            LocalModes.atCreation(mode)));
  }

  private static final class DurableStream extends OutputStream implements Abortable {
    private final WriteBehind file;
    private long position;

    DurableStream(FileChannel channel) {
      this.file = new WriteBehind(channel);
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      file.write(position, bytes, offset, length);
      position += length;
    }

    @Override
    public void close() throws IOException {
      try (file) {
        file.force();
      }
    }

    @Override
    public void abort() throws IOException {
      file.close();
    }
  }

  @Override
  public EditableFile edit(Location file) throws IOException {
    return new WriteBehind(FileChannel.open(file.path(), StandardOpenOption.WRITE));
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
  public void makeDirectory(Location directory, int mode) throws IOException {
    Files.createDirectory(directory.path(), LocalModes.atCreation(mode));
  }

  @Override
  public void renameNew(Location from, Location to) throws IOException {
    LocalNames.renameNew(from.path(), to.path());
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
    LocalNames.delete(location.path());
  }
}
