package dev.bytemill.kernel.strings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * The runs of GNU's {@code strings -e S}, which hold any byte over 127, in no stated encoding.
 * Where they must be text, well-formed UTF-8 is itself, and any other byte is read as ISO-8859-1.
 */
public final class EightBit {
  /** Stands in the place of an encoding's name. */
  public static final String NAME = "8-bit";

  private final CharsetDecoder decoder = UTF_8.newDecoder();

  /** The start of a character that the last part ended in. */
  private ByteBuffer rest = ByteBuffer.allocate(0);

  /** The text of the next part of a run, which may be cut anywhere. */
  public String text(byte[] part, int from, int size, boolean last) {
    rest = ByteBuffer.allocate(rest.remaining() + size).put(rest).put(part, from, size).flip();
    CharBuffer text = CharBuffer.allocate(rest.remaining());
    while (decoder.reset().decode(rest, text, last).isError()) {
      text.put((char) (rest.get() & 0xFF));
    }
    return text.flip().toString();
  }
}
