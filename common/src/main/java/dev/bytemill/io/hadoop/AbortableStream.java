package dev.bytemill.io.hadoop;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.util.SlicedOutputStream;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;

/** A stream that can be given up. Closing one to S3 would upload and publish what it has so far. */
final class AbortableStream extends SlicedOutputStream implements Store.Abortable {
  private final Location location;
  private final FSDataOutputStream stream;

  AbortableStream(Location location, FSDataOutputStream stream) {
    super(stream);
    this.location = location;
    this.stream = stream;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    writing(() -> super.write(bytes, offset, length));
  }

  @Override
  public void flush() throws IOException {
    writing(stream::flush);
  }

  /**
   * HDFS throws one and the same exception from a write and from the close that follows. A
   * try-with-resources cannot add an exception to itself, so the first gets a wrapper.
   */
  private void writing(HadoopFaults.Action action) throws IOException {
    try {
      HadoopFaults.run(location, action);
    } catch (IOException e) {
      throw new IOException(Failure.reason(e), e);
    }
  }

  @Override
  public void close() throws IOException {
    HadoopFaults.run(location, stream::close);
  }

  @Override
  public void abort() throws IOException {
    if (stream.hasCapability("fs.capability.outputstream.abortable")) {
      HadoopFaults.run(location, stream::abort);
    } else {
      close();
    }
  }
}
