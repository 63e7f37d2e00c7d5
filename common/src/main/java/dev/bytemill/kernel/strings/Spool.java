package dev.bytemill.kernel.strings;

import dev.bytemill.format.table.ByteBuilder;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are written and then read once. Past a mebibyte they go to a file, which has no name
 * and so outlives no process.
 */
final class Spool extends OutputStream {
  static final int IN_MEMORY = 1 << 20;

  private final Supplier<Path> folder;
  private final ByteBuilder buffer = new ByteBuilder();
  private @Nullable FileChannel file;

  Spool(Supplier<Path> folder) {
    this.folder = folder;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    buffer.add(bytes, offset, length);
    if (buffer.size() > IN_MEMORY) {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile(Files.createDirectories(folder.get()), "bytemill-", ".run"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      Channels.newOutputStream(file).write(buffer.array(), 0, buffer.size());
      buffer.truncate(0);
    }
  }

  /** All that was written, until {@link #close}. */
  DataInputStream read() throws IOException {
    InputStream rest = new ByteArrayInputStream(buffer.array(), 0, buffer.size());
    return new DataInputStream(
        file == null
            ? rest
            : new SequenceInputStream(
                new BufferedInputStream(Channels.newInputStream(file.position(0))), rest));
  }

  /** Empties it for the next use. */
  @Override
  public void close() throws IOException {
    buffer.truncate(0);
    if (file != null) {
      file.close();
      file = null;
    }
  }
}
