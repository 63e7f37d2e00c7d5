package dev.bytemill.io.hadoop;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Permissions;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.store.Uploads;
import dev.bytemill.io.system.FileNames;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.jspecify.annotations.Nullable;

/** Any Hadoop file system. Instances from Hadoop's cache are shared, so none is ever closed. */
public final class HadoopStore implements Store {
  private static final String CONCAT = "fs.capability.paths.concat";

  private final Configuration conf;

  public HadoopStore(Configuration conf) {
    this.conf = conf;
  }

  public static Stores stores(Configuration conf) {
    return new Stores(() -> new HadoopStore(conf));
  }

  static Path path(Location location) throws IOException {
    String text = location.text();
    if (FileNames.hasRawBytes(text)) {
      text = FileNames.decode(FileNames.encode(text));
      if (FileNames.hasRawBytes(text)) {
        throw new IOException("this store only has names that are valid UTF-8; rename the file");
      }
    }
    try {
      Path path = new Path(text);
      return path.toUri().getPath().isEmpty() ? new Path(text + "/") : path;
    } catch (IllegalArgumentException e) {
      throw new IOException("not a valid URI: " + e.getMessage(), e);
    }
  }

  /** Runs a call under {@link HadoopFaults#guard}. */
  <T> T call(Location location, Call<T> call) throws IOException {
    Path path = path(location);
    return HadoopFaults.guard(location, () -> call.on(path.getFileSystem(conf), path));
  }

  /** Something done with one path of one file system. */
  interface Call<T> {
    T on(FileSystem fs, Path path) throws IOException;
  }

  @Override
  public @Nullable FileEntry stat(Location location) throws IOException {
    try {
      return call(location, (fs, path) -> HadoopEntries.of(location, fs, fs.getFileStatus(path)));
    } catch (FileNotFoundException e) {
      return null;
    }
  }

  private Mount mount(Location location) throws IOException {
    return call(location, Mount::of);
  }

  /** Like {@link #call}, on the file system that really holds a location. */
  <T> T onMount(Location location, MountCall<T> call) throws IOException {
    return call(location, (fs, path) -> call.on(Mount.of(fs, path)));
  }

  /** Something done with the file system that holds a path. */
  interface MountCall<T> {
    T on(Mount mount) throws IOException;
  }

  @Override
  public String canonical(Location location) throws IOException {
    return mount(location).canonical();
  }

  /** HDFS's inode number is the same through a name service, a NameNode's address and WebHDFS. */
  @Override
  public String identity(FileEntry file) throws IOException {
    Mount mount = mount(file.location());
    String canonical = mount.canonical();
    if (canonical.startsWith("/")) {
      return Stores.LOCAL.identity(
          new FileEntry(new Location(canonical), file.type(), -1, 0, "", false));
    }
    if (file.etag().isEmpty()
        && HadoopFaults.guard(file.location(), () -> mount.fs().getFileStatus(mount.path()))
            instanceof HdfsFileStatus status) {
      return status.getFileId()
          + " "
          + status.getModificationTime()
          + " "
          + mount.path().toUri().getPath();
    }
    return canonical;
  }

  @Override
  public @Nullable Permissions permissions(Location location) throws IOException {
    if (!mount(location).isHdfs()) {
      return null;
    }
    FileStatus status = call(location, FileSystem::getFileStatus);
    return new Permissions(status.getPermission().toShort(), status.getOwner(), status.getGroup());
  }

  @Override
  public boolean setPermissions(Location location, Permissions permissions) throws IOException {
    return onMount(location, mount -> mount.setPermissions(permissions));
  }

  @Override
  public List<FileEntry> list(Location directory) throws IOException {
    return call(
        directory,
        (fs, path) -> {
          List<FileEntry> entries = new ArrayList<>();
          for (FileStatus status : S3Listing.list(fs, path)) {
            entries.add(listed(directory.child(status.getPath().getName()), fs, status));
          }
          return entries;
        });
  }

  /** One bad name must not hide the rest of its directory, so its fault is kept in its entry. */
  private FileEntry listed(Location child, FileSystem fs, FileStatus status) {
    try {
      // ViewFS lists its mount points as links.
      FileEntry entry = status.isSymlink() ? stat(child) : HadoopEntries.of(child, fs, status);
      return entry != null ? entry : FileEntry.broken(child, true);
    } catch (FileNotFoundException e) {
      return FileEntry.broken(child, false);
    } catch (IOException e) {
      return FileEntry.unknown(child, false, Failure.reason(e));
    }
  }

  /** A key that has no name, as {@link S3Listing} finds them, cannot be among those wanted. */
  @Override
  public List<Location> names(Location directory, Predicate<String> wanted) throws IOException {
    FileStatus[] statuses = call(directory, (fs, path) -> fs.listStatus(path));
    return Arrays.stream(statuses)
        .map(status -> status.getPath().getName())
        .filter(wanted)
        .map(directory::child)
        .toList();
  }

  @Override
  public OpenFile open(FileEntry file) throws IOException {
    return call(file.location(), (fs, path) -> HadoopReader.open(file, fs, path));
  }

  @Override
  public List<Block> blocks(FileEntry file, long start, long end) throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (BlockLocation block :
        call(file.location(), (fs, path) -> fs.getFileBlockLocations(path, start, end - start))) {
      blocks.add(
          new Block(
              block.getOffset(), block.getOffset() + block.getLength(), List.of(block.getHosts())));
    }
    return blocks;
  }

  @Override
  public OutputStream create(Location file, int mode) throws IOException {
    return call(
        file,
        (fs, path) -> {
          Mount mount = Mount.of(fs, path);
          return new AbortableStream(
              file, mount.isHdfs() ? mount.createOnHdfs(mode) : fs.create(path, false));
        });
  }

  @Override
  public long blockSize(Location folder) throws IOException {
    return onMount(
        folder, mount -> mount.isHdfs() ? mount.fs().getDefaultBlockSize(mount.path()) : 1L);
  }

  /** HDFS refuses it in an encryption zone, and does not promise it for partly filled stripes. */
  @Override
  public boolean canConcat(Location file) throws IOException {
    Mount mount = mount(file);
    // Hadoop's raw local file system claims this capability too, but empties the first file.
    if (!mount.isHdfs() || !mount.can(CONCAT)) {
      return false;
    }
    FileStatus status = call(file, FileSystem::getFileStatus);
    return !status.isEncrypted() && !status.isErasureCoded();
  }

  @Override
  public void concat(Location first, List<Location> rest) throws IOException {
    Mount mount = mount(first);
    Path[] paths =
        rest.stream()
            .map(part -> new Path(mount.path().getParent(), part.name()))
            .toArray(Path[]::new);
    call(
        first,
        (fs, path) -> {
          mount.fs().concat(mount.path(), paths);
          return path;
        });
  }

  /** HDFS offers uploads too, but there a late attempt can overwrite the part that counted. */
  @Override
  public @Nullable Uploads uploads(Location location) throws IOException {
    Mount mount = mount(location);
    return mount.can("fs.capability.multipart.uploader") && !mount.can(CONCAT)
        ? new HadoopUploads(this)
        : null;
  }

  @Override
  public boolean renamesAtomically(Location location) throws IOException {
    return mount(location).isHdfs();
  }

  @Override
  public void makeDirectories(Location directory) throws IOException {
    if (!call(directory, (fs, path) -> fs.mkdirs(path))) {
      throw new IOException("the folder " + directory + " could not be made");
    }
  }

  @Override
  public void makeDirectory(Location directory, int mode) throws IOException {
    requireFree(directory);
    if (!onMount(directory, mount -> mount.makeDirectory(mode))) {
      throw new IOException("the folder " + directory + " could not be made");
    }
  }

  void requireFree(Location name) throws IOException {
    if (call(name, FileSystem::exists)) {
      throw new FileAlreadyExistsException(name.text());
    }
  }

  @Override
  public void renameNew(Location from, Location to) throws IOException {
    rename(from, to, Options.Rename.NONE);
  }

  @Override
  public void rename(Location from, Location to) throws IOException {
    rename(from, to, Options.Rename.OVERWRITE);
  }

  private void rename(Location from, Location to, Options.Rename option) throws IOException {
    Mount source = mount(from);
    Mount target = mount(to);
    boolean direct = source.fs().equals(target.fs()) && source.isHdfs();
    if (!direct && option == Options.Rename.NONE) {
      requireFree(to);
    }
    call(
        to,
        (fs, path) -> {
          if (direct) {
            FileUtil.rename(source.fs(), source.path(), target.path(), option);
          } else if (!fs.rename(path(from), path)) {
            throw new IOException(from + " could not be renamed to " + to);
          }
          return path;
        });
  }

  @Override
  public void delete(Location location) throws IOException {
    if (!call(location, (fs, path) -> fs.delete(path, true) || !fs.exists(path))) {
      throw new IOException(location + " could not be removed");
    }
  }
}
