package dev.bytemill.io.store;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.system.Errno;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.io.system.LocalFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Local files, devices and pipes through NIO. */
final class LocalStore implements Store {
  @Override
  public @Nullable FileEntry stat(Location location) throws IOException {
    ClosedDescriptors.check(location);
    return LocalEntries.stat(location);
  }

  @Override
  public List<FileEntry> list(Location directory) throws IOException {
    return LocalEntries.list(directory.path());
  }

  @Override
  public List<Location> names(Location directory, Predicate<String> wanted) throws IOException {
    return LocalNames.list(directory.path(), wanted);
  }

  @Override
  public String canonical(Location location) throws IOException {
    try {
      return FileNames.of(location.path().toRealPath());
    } catch (IOException e) {
      if (!LocalFiles.leadsNowhere(e) || location.parent().equals(location)) {
        throw e;
      }
      return Location.join(canonical(location.parent()), location.name());
    }
  }

  /** A dangling link, and a file that has gone, are known by their name. */
  @Override
  public String identity(FileEntry file) throws IOException {
    BasicFileAttributes found = LocalFiles.find(file.location().path());
    return found == null ? canonical(file.location()) : String.valueOf(found.fileKey());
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
    // it on. In a chroot the type may be unknown.
    String release = System.getProperty("os.version", "");
    if (!release.matches("(5\\.([89]|\\d\\d)|[6-9]|\\d\\d)(\\D.*)?")
        || !MountTable.read().type(new Location(canonical(folder))).matches("ext4|xfs|btrfs")) {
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
    if (!LocalFiles.isDirectory(directory.path())) {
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
    if (LocalNames.link(from.path(), to.path())) {
      return;
    }
    Permissions permissions = permissions(from);
    // Until it has the group of the first name, only its owner may use it.
    OutputStream out = create(to, (permissions.mode() & 0700) | 0400);
    try {
      transfer(from, out);
      LocalFiles.setModified(to.path(), Files.getLastModifiedTime(from.path()));
      setPermissions(to, permissions);
      out.close();
    } finally {
      Store.abandon(out);
    }
  }

  @Override
  public void delete(Location location) throws IOException {
    LocalNames.delete(location.path());
  }
}
