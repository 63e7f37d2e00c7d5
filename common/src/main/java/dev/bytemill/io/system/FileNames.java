package dev.bytemill.io.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * File names as strings that keep every byte. A name is decoded as UTF-8 in any locale, and each
 * byte that is not valid there becomes a lone surrogate from U+DC80 to U+DCFF, as in Python.
 */
public final class FileNames {
  private static final int ESCAPE = 0xDC00;
  private static final boolean JVM_USES_UTF8 = localeCharset().equals(UTF_8);

  private FileNames() {}

  /** The charset in which the JVM decodes arguments and file names. */
  public static Charset localeCharset() {
    String name = System.getProperty("sun.jnu.encoding", "UTF-8");
    return Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
  }

  public static String decode(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(escape(in.get()));
    }
    return out.flip().toString();
  }

  /** The character that stands for a byte, without decoding it. */
  public static char escape(byte b) {
    return (char) (b < 0 ? ESCAPE + (b & 0xFF) : b);
  }

  /** UTF-8, with each escaped byte restored. */
  public static byte[] encode(String name) {
    if (!hasRawBytes(name)) {
      return name.getBytes(UTF_8);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    name.codePoints()
        .forEach(
            c ->
                out.writeBytes(
                    isEscape(c) ? new byte[] {(byte) c} : Character.toString(c).getBytes(UTF_8)));
    return out.toByteArray();
  }

  public static boolean hasRawBytes(String name) {
    return !isAscii(name) && name.codePoints().anyMatch(FileNames::isEscape);
  }

  private static boolean isEscape(int codePoint) {
    return codePoint >= ESCAPE + 0x80 && codePoint <= ESCAPE + 0xFF;
  }

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        return false;
      }
    }
    return true;
  }

  /**
   * A name as valid Unicode, for rows. A byte that is not UTF-8 is written as {@code \xe9}. A
   * backslash that could be mistaken for such an escape is written as {@code \x5c}, so no two names
   * give the same text.
   */
  public static String printable(String name) {
    String plain =
        name.contains("\\x") ? name.replaceAll("\\\\(?=x([89a-f][0-9a-f]|5c))", "\\\\x5c") : name;
    if (!hasRawBytes(plain)) {
      return plain;
    }
    StringBuilder text = new StringBuilder();
    decode(encode(plain))
        .codePoints()
        .forEach(
            c ->
                text.append(
                    isEscape(c)
                        ? "\\x" + HexFormat.of().toHexDigits((byte) c)
                        : Character.toString(c)));
    return text.toString();
  }

  /** The absolute path of a local name. Only a file URI can give the JVM the exact bytes. */
  public static Path path(String name) {
    if (isAscii(name) || (JVM_USES_UTF8 && !hasRawBytes(name))) {
      return name.startsWith("/") ? Path.of(name) : workingDirectory().resolve(name);
    }
    StringBuilder uri = new StringBuilder("file://");
    for (byte b :
        encode(
            (name.startsWith("/") ? name : of(workingDirectory()) + "/" + name)
                .replaceAll("/+", "/"))) {
      uri.append(b == '/' ? "/" : "%" + HexFormat.of().toHexDigits(b));
    }
    return Path.of(URI.create(uri.toString()));
  }

  /** The name of an absolute path. */
  public static String of(Path absolute) {
    String text = absolute.toString();
    if (JVM_USES_UTF8 ? text.indexOf(0xFFFD) < 0 : isAscii(text)) {
      return text;
    }
    String escaped = absolute.toUri().getRawPath().replaceFirst("(?<=.)/$", "");
    return decode(URLDecoder.decode(escaped.replace("+", "%2B"), ISO_8859_1).getBytes(ISO_8859_1));
  }

  /** The JVM decodes its own working directory by the locale too, and may lose bytes of it. */
  private static Path workingDirectory() {
    try {
      return isAscii(System.getProperty("user.dir"))
          ? Path.of("").toAbsolutePath()
          : Files.readSymbolicLink(Path.of("/proc/self/cwd"));
    } catch (IOException e) {
      return Path.of("").toAbsolutePath(); // Without /proc, the JVM's name is the only one.
    }
  }
}
