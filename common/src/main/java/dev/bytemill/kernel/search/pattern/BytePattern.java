package dev.bytemill.kernel.search.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.simd.Words;
import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Bytes to look for, each compared under a mask: FF for a literal byte, 00 for a wildcard.
 *
 * @param value already masked
 * @param choices characters whose cases differ in more bits than a mask can express
 */
public record BytePattern(
    String label, String encoding, byte[] value, byte[] mask, List<Choice> choices)
    implements SearchPattern {
  public static final int MAX_LENGTH = 64 * 1024;

  /** Only literal patterns can reuse earlier comparisons, so the others have a lower limit. */
  public static final int MAX_MASKED = 4096;

  /** The forms that one character may take, all of one length. */
  public record Choice(int offset, List<byte[]> forms) implements Serializable {
    public boolean matches(byte[] bytes, int start) {
      for (byte[] form : forms) {
        if (Arrays.equals(
            bytes, start + offset, start + offset + form.length, form, 0, form.length)) {
          return true;
        }
      }
      return false;
    }
  }

  public BytePattern {
    if (value.length == 0) {
      throw Failure.usage("a pattern is empty; give at least one byte");
    }
    if (value.length > MAX_LENGTH) {
      throw Failure.usage("a pattern has " + value.length + " bytes; the limit is " + MAX_LENGTH);
    }
    int compared = 0;
    for (byte b : mask) {
      compared += b == 0 ? 0 : 1;
    }
    if (compared > MAX_MASKED && !allSet(mask)) {
      throw Failure.usage(
          "a pattern with wildcards or -i compares %s bytes; the limit is %s"
              .formatted(compared, MAX_MASKED));
    }
  }

  /** Bytes that are no text in particular. */
  public static BytePattern masked(String label, byte[] value, byte[] mask) {
    return new BytePattern(label, UTF_8.name(), value, mask, List.of());
  }

  public static BytePattern literal(String label, Charset encoding, byte[] bytes) {
    byte[] mask = new byte[bytes.length];
    Arrays.fill(mask, (byte) -1);
    return new BytePattern(label, encoding.name(), bytes, mask, List.of());
  }

  /** Some patterns, one after another, with the label and the encoding of the first. */
  static BytePattern join(List<BytePattern> pieces) {
    ByteArrayOutputStream value = new ByteArrayOutputStream();
    ByteArrayOutputStream mask = new ByteArrayOutputStream();
    List<Choice> choices = new ArrayList<>();
    for (BytePattern piece : pieces) {
      piece.choices.forEach(
          choice -> choices.add(new Choice(value.size() + choice.offset, choice.forms)));
      value.writeBytes(piece.value);
      mask.writeBytes(piece.mask);
    }
    BytePattern first = pieces.get(0);
    return new BytePattern(
        first.label, first.encoding, value.toByteArray(), mask.toByteArray(), List.copyOf(choices));
  }

  @Override
  public int length() {
    return value.length;
  }

  @Override
  public boolean mayMatchZeros() {
    return Arrays.equals(value, new byte[value.length]);
  }

  public boolean isLiteral() {
    return allSet(mask);
  }

  private static boolean allSet(byte[] mask) {
    for (byte b : mask) {
      if (b != -1) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String fingerprint() {
    HexFormat hex = HexFormat.of();
    StringBuilder text = new StringBuilder(hex.formatHex(value));
    if (!isLiteral()) {
      text.append('/').append(hex.formatHex(mask));
    }
    for (Choice choice : choices) {
      text.append('@').append(choice.offset());
      choice.forms().forEach(form -> text.append('|').append(hex.formatHex(form)));
    }
    return text.toString();
  }

  /** Eight bytes of the value or the mask from an offset, with zeros past its end. */
  public static long word(byte[] bytes, int offset) {
    if (offset + Long.BYTES <= bytes.length) {
      return Words.getLong(bytes, offset);
    }
    long word = 0;
    for (int i = bytes.length - 1; i >= offset; i--) {
      word = word << Byte.SIZE | (bytes[i] & 0xFF);
    }
    return word;
  }
}
