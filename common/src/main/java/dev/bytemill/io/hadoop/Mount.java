package dev.bytemill.io.hadoop;

import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Permissions;
import dev.bytemill.io.store.Stores;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.Locale;
import java.util.Objects;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.ViewDistributedFileSystem;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/**
 * A path on the file system that really holds it. ViewFS hides what its mounts can do: it offers no
 * {@code concat}, and replaces a file by deleting it first.
 */
record Mount(FileSystem fs, Path path) {
  static Mount of(FileSystem fs, Path path) throws IOException {
    Path qualified = fs.makeQualified(path);
    Path real =
        fs instanceof ViewFileSystem || fs instanceof ViewDistributedFileSystem
            ? resolve(fs, qualified)
            : null;
    FileSystem[] children = real == null ? null : fs.getChildFileSystems();
    if (real != null && children != null) {
      for (FileSystem child : children) {
        if (child.getUri().getScheme().equals(real.toUri().getScheme())
            && Objects.equals(child.getUri().getAuthority(), real.toUri().getAuthority())) {
          return new Mount(child, real);
        }
      }
    }
    return new Mount(fs, qualified);
  }

  /** Null for a name that lies in the mount table itself. */
  private static @Nullable Path resolve(FileSystem fs, Path path) throws IOException {
    if (fs instanceof ViewFileSystem view) {
      String folder = Location.join(path.toUri().getPath(), "");
      for (ViewFileSystem.MountPoint mount : view.getMountPoints()) {
        if (mount.getMountedOnPath().toUri().getPath().startsWith(folder)) {
          return null;
        }
      }
    }
    try {
      return fs.resolvePath(path);
    } catch (FileNotFoundException e) {
      Path parent = path.isRoot() ? null : resolve(fs, path.getParent());
      return parent == null ? null : new Path(parent, new Path(null, null, path.getName()));
    }
  }

  boolean isHdfs() {
    return isHdfs(fs);
  }

  static boolean isHdfs(FileSystem fs) {
    return fs instanceof FilterFileSystem filter
        ? isHdfs(filter.getRawFileSystem())
        : fs instanceof DistributedFileSystem;
  }

  boolean can(String capability) throws IOException {
    return fs.hasPathCapability(path, capability);
  }

  /** HDFS's builder makes no parents, so a late task cannot bring back a removed folder. */
  FSDataOutputStream createOnHdfs(int mode) throws IOException {
    FSDataOutputStreamBuilder<?, ?> builder = fs.createFile(path);
    builder.overwrite(false).permission(new FsPermission((short) (mode & 0777)));
    if (builder instanceof DistributedFileSystem.HdfsDataOutputStreamBuilder hdfs) {
      // Each DataNode then syncs a block before it acknowledges the last packet. A call of hsync
      // before closing would reach only the last block.
      hdfs.syncBlock();
    }
    return builder.build();
  }

  boolean makeDirectory(int mode) throws IOException {
    FsPermission permission = new FsPermission((short) (mode & 0777));
    if (fs instanceof DistributedFileSystem hdfs) {
      return hdfs.mkdir(path, permission);
    }
    return isHdfs() ? fs.mkdirs(path, permission) : fs.mkdirs(path);
  }

  /** The owner is set last, since only the owner may set the rest. */
  boolean setPermissions(Permissions permissions) throws IOException {
    boolean groupSet = trySetOwner(null, permissions.group());
    fs.setPermission(path, new FsPermission((short) permissions.safeMode(true, groupSet)));
    return trySetOwner(permissions.owner(), null) && groupSet;
  }

  private boolean trySetOwner(@Nullable String owner, @Nullable String group) throws IOException {
    try {
      if (owner != null || group != null) {
        fs.setOwner(path, owner, group);
      }
      return true;
    } catch (AccessControlException e) {
      FileStatus status = fs.getFileStatus(path);
      return status.getOwner().equals(owner) || status.getGroup().equals(group);
    }
  }

  /** A local path, or a URI with one spelling of its scheme and its host. */
  String canonical() throws IOException {
    URI uri = path.toUri();
    String scheme = uri.getScheme().toLowerCase(Locale.ROOT);
    if (scheme.equals("file")) {
      return Stores.LOCAL.canonical(new Location(uri.getPath()));
    }
    String host = isHdfs() ? fs.getCanonicalServiceName() : uri.getAuthority();
    return scheme.replaceFirst("^s3[an]$", "s3")
        + "://"
        + Objects.toString(host, "").toLowerCase(Locale.ROOT)
        + uri.getPath();
  }
}
