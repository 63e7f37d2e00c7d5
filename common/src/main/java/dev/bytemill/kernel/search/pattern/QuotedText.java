package dev.bytemill.kernel.search.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What stands between the quotes in a pattern file.
 *
 * @param items its characters; a byte that is given in hex is there as its complement
 */
record QuotedText(int[] items) {
  private static final Pattern ITEM =
      Pattern.compile("\\\\x(\\p{XDigit}{2})|\\\\(.)|.", Pattern.DOTALL);
  private static final int ASCII = 0x80;

  static QuotedText parse(String escaped, Consumer<String> warnings) {
    IntStream.Builder items = IntStream.builder();
    for (Matcher item = ITEM.matcher(escaped); item.find(); ) {
      String escape = item.group(2);
      if (item.group(1) != null) {
        items.add(~Integer.parseInt(item.group(1), 16));
      } else if (escape == null) {
        items.add(item.group().codePointAt(0));
      } else if ("\\\"nrt0".contains(escape)) {
        items.add("\\\"\n\r\t\0".charAt("\\\"nrt0".indexOf(escape)));
        if (escape.equals("0") && escaped.substring(item.end()).matches("(?s)[0-7]{2}.*")) {
          warnings.accept(
              "in \""
                  + escaped
                  + "\", \\0 is a NUL, and the digits after it are text, not octal;"
                  + " write \\xHH for a byte");
        }
      } else {
        throw Failure.usage(
            "\\" + escape + " is not an escape; write \\\\ for a backslash, or \\xHH for a byte");
      }
    }
    return new QuotedText(items.build().toArray());
  }

  /** The same text, with the bytes of its UTF-8 in place of its characters. */
  QuotedText asBytes() {
    IntStream.Builder bytes = IntStream.builder();
    for (int item : items) {
      for (byte b :
          item < 0 ? new byte[] {(byte) ~item} : Character.toString(item).getBytes(UTF_8)) {
        bytes.add(~(b & 0xFF));
      }
    }
    return new QuotedText(bytes.build().toArray());
  }

  /**
   * Its pattern in an encoding, where a byte stands for a code unit. {@code text} makes the pattern
   * of a run of characters.
   */
  BytePattern pattern(String label, Charset charset, Function<String, BytePattern> text) {
    // An ASCII byte is a character, so that "\x62" nocase finds B, as in YARA.
    boolean ascii = !Charsets.isEbcdic(charset);
    List<BytePattern> pieces = new ArrayList<>();
    StringBuilder run = new StringBuilder();
    for (int item : items) {
      if (item >= 0 || (ascii && ~item < ASCII)) {
        run.appendCodePoint(item >= 0 ? item : ~item);
        continue;
      }
      if (!run.isEmpty()) {
        pieces.add(text.apply(run.toString()));
        run.setLength(0);
      }
      byte[] unit = new byte[Charsets.unit(charset)];
      unit[charset.name().endsWith("BE") ? unit.length - 1 : 0] = (byte) ~item;
      pieces.add(BytePattern.literal(label, charset, unit));
    }
    if (!run.isEmpty() || pieces.isEmpty()) {
      pieces.add(text.apply(run.toString()));
    }
    return BytePattern.join(pieces);
  }
}
