package dev.bytemill.io.hadoop;

import dev.bytemill.io.store.SlicedOutputStream;
import dev.bytemill.io.store.Store;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;

/** A stream that can be given up. Closing one to S3 would upload and publish what it has so far. */
final class AbortableStream extends SlicedOutputStream implements Store.Abortable {
  private final FSDataOutputStream stream;

  AbortableStream(FSDataOutputStream stream) {
    super(stream);
    this.stream = stream;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  @Override
  public void abort() throws IOException {
    if (stream.hasCapability("fs.capability.outputstream.abortable")) {
      stream.abort();
    } else {
      stream.close();
    }
  }
}
