package dev.bytemill.kernel.search.output;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;

/** Bytes of an input as text. A byte that is no character of the encoding becomes {@code \xHH}. */
public final class HitText {
  private HitText() {}

  /** Whether some bytes are printable ASCII in an encoding, and so can be shown as they are. */
  public static boolean isPlain(byte[] bytes, int from, int to, String encoding) {
    for (int i = from; i < to; i++) {
      if (bytes[i] < ' ' || bytes[i] > '~') {
        return false;
      }
    }
    return encoding.equals("UTF-8");
  }

  public static String decode(byte[] bytes, int from, int to, String encoding) {
    CharsetDecoder decoder = Charset.forName(encoding).newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(4 * (to - from));
    for (CoderResult result = decoder.decode(in, out, true);
        result.isError();
        result = decoder.decode(in, out, true)) {
      for (int i = 0; i < result.length(); i++) {
        out.put("\\x").put(HexFormat.of().toHexDigits(in.get()));
      }
    }
    return out.flip().toString();
  }
}
