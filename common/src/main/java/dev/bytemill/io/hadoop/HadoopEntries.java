package dev.bytemill.io.hadoop;

import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.security.AccessControlException;

/** Turns what a Hadoop file system says of a name into an entry. */
final class HadoopEntries {
  private HadoopEntries() {}

  static FileEntry of(Location location, FileSystem fs, FileStatus status) throws IOException {
    if (status.isDirectory()) {
      return new FileEntry(location, FileEntry.Type.DIRECTORY, -1, 0, "", false);
    }
    String etag =
        status instanceof EtagSource source
            ? Objects.toString(source.getEtag(), "").replace("\"", "")
            : "";
    // S3's listings and look-ups round times differently, so an etag stands alone.
    long modified =
        etag.isEmpty() ? TimeUnit.MILLISECONDS.toNanos(status.getModificationTime()) : 0;
    return new FileEntry(location, FileEntry.Type.FILE, length(fs, status), modified, etag, false);
  }

  /**
   * The NameNode counts only the full blocks of a file that is being written, so a length of whole
   * blocks is checked with the DataNodes. {@link HadoopReader} catches the rarer file that is
   * appended to.
   */
  private static long length(FileSystem fs, FileStatus status) throws IOException {
    if (status.getLen() < 0) {
      throw new IOException(
          "this store does not tell the size of a file; copy it to one that does");
    }
    if (status.getBlockSize() > 0
        && status.getLen() % status.getBlockSize() == 0
        && Mount.of(fs, status.getPath()).isHdfs()) {
      try (FSDataInputStream in = fs.open(status.getPath())) {
        return Math.max(status.getLen(), HadoopReader.visibleLength(in));
      } catch (IOException e) {
        // A task that reads the file checks again, but no task reads an empty one. A file that this
        // user may not read can still be a target.
        if (status.getLen() == 0 && !(e instanceof AccessControlException)) {
          throw e;
        }
      }
    }
    return status.getLen();
  }
}
