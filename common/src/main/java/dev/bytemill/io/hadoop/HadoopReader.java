package dev.bytemill.io.hadoop;

import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.client.HdfsDataInputStream;

/** Reads a file of a Hadoop file system. */
record HadoopReader(Location location, FSDataInputStream in) implements Store.OpenFile {
  static HadoopReader open(FileEntry file, FileSystem fs, Path path) throws IOException {
    // Only String options: the numeric overloads differ between Hadoop 3.3 and 3.5.
    FSDataInputStream in =
        HadoopFaults.await(
            fs.openFile(path)
                .opt("fs.option.openfile.read.policy", "sequential")
                .opt("fs.s3a.experimental.input.fadvise", "sequential")
                .build());
    if (visibleLength(in) > file.size()) {
      in.close();
      throw new IOException(
          "it is open for writing, and longer than the "
              + file.size()
              + " bytes that were listed; run again once it is closed");
    }
    return new HadoopReader(file.location(), in);
  }

  static long visibleLength(FSDataInputStream in) throws IOException {
    return in instanceof HdfsDataInputStream hdfs ? hdfs.getVisibleLength() : 0;
  }

  @Override
  public int read(long position, byte[] buffer, int offset, int length) throws IOException {
    return HadoopFaults.guard(
        location,
        () -> {
          if (in.getPos() != position) {
            in.seek(position);
          }
          return in.read(buffer, offset, length);
        });
  }

  @Override
  public void close() throws IOException {
    HadoopFaults.run(location, in::close);
  }
}
