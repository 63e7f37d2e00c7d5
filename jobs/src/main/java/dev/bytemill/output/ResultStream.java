package dev.bytemill.output;

import dev.bytemill.failure.Failure;
import dev.bytemill.failure.TerminalText;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.io.system.FileNames;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.channels.WritableByteChannel;
import java.util.List;
import java.util.Objects;

/** Where a command's results go: standard output, or the file of {@code --output}. */
public final class ResultStream {
  private static final int FLUSH_AT = 64 * 1024;

  private final String name;
  private final OutputStream out;
  private final Messages messages;
  private final boolean sharesScreen;
  private final ByteBuilder buffer = new ByteBuilder();

  public ResultStream(String name, OutputStream out, Messages messages, boolean sharesScreen) {
    this.name = name;
    this.out = out;
    this.messages = messages;
    this.sharesScreen = sharesScreen;
  }

  public boolean sharesScreen() {
    return sharesScreen;
  }

  /** Where to append; call {@link #appended} after each row. */
  public ByteBuilder buffer() {
    return buffer;
  }

  public void appended() {
    if (buffer.size() >= FLUSH_AT) {
      flush();
    }
  }

  /** One line for people, with control characters made visible. */
  public void line(String text) {
    buffer.add(TerminalText.text(text));
    buffer.add('\n');
    appended();
  }

  /** One line that is safe to show as it is, and may have colours. */
  public void styledLine(String text) {
    buffer.add(text);
    buffer.add('\n');
    appended();
  }

  /** One line that a program may read back, so it is altered only on its way to a terminal. */
  public void exactLine(String text) {
    buffer.add(FileNames.encode(sharesScreen ? TerminalText.text(text) : text));
    buffer.add('\n');
    appended();
  }

  public void write(byte[] bytes, int offset, int length) {
    if (length < FLUSH_AT) {
      buffer.add(bytes, offset, length);
      appended();
    } else {
      flush();
      send(bytes, offset, length);
    }
  }

  public void write(List<byte[]> pieces) {
    pieces.forEach(piece -> write(piece, 0, piece.length));
  }

  /** For bytes that are to arrive at once, as from a pipe that is being copied. */
  public OutputStream unbuffered() {
    return new OutputStream() {
      @Override
      public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) {
        ResultStream.this.write(bytes, offset, length);
        ResultStream.this.flush();
      }
    };
  }

  public void flush() {
    int size = buffer.size();
    if (size > 0) {
      buffer.truncate(0);
      send(buffer.array(), 0, size);
    }
  }

  private void send(byte[] bytes, int offset, int length) {
    try {
      if (sharesScreen) {
        messages.writeToScreen(out, bytes, offset, length);
      } else {
        out.write(bytes, offset, length);
      }
    } catch (IOException e) {
      throw isClosedPipe(e) ? new ClosedPipe() : Failure.writing(name, e);
    }
  }

  /** Java gives no error number, and the system words the message in the user's language. */
  private static boolean isClosedPipe(IOException e) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (WritableByteChannel broken = pipe.sink()) {
        broken.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException known) {
      return Objects.equals(known.getMessage(), e.getMessage());
    }
  }
}
