package dev.bytemill.kernel.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Turns text into one pattern for each encoding. */
public final class TextSyntax {
  private final List<Charset> charsets = new ArrayList<>();
  private final boolean ignoreCase;

  /** No encoding means UTF-8. UTF-16 and UTF-32 without a byte order mean both orders. */
  public TextSyntax(List<Charset> encodings, boolean ignoreCase) {
    this.ignoreCase = ignoreCase;
    for (Charset charset : encodings.isEmpty() ? List.of(UTF_8) : encodings) {
      if (charset.name().equals("UTF-16") || charset.name().equals("UTF-32")) {
        charsets.add(Charset.forName(charset.name() + "LE"));
        charsets.add(Charset.forName(charset.name() + "BE"));
      } else {
        charsets.add(charset);
      }
    }
  }

  public List<BytePattern> patterns(String label, String text) {
    List<BytePattern> patterns = new ArrayList<>();
    for (Charset charset : charsets) {
      byte[] bytes = Charsets.encode(text, charset);
      patterns.add(
          ignoreCase ? anyCase(label, text, charset, bytes) : BytePattern.literal(label, bytes));
    }
    return patterns;
  }

  private static BytePattern anyCase(String label, String text, Charset charset, byte[] whole) {
    byte[] value = whole.clone();
    byte[] mask = new byte[whole.length];
    List<BytePattern.Choice> choices = new ArrayList<>();
    int at = 0;
    for (int c : text.codePoints().toArray()) {
      List<byte[]> forms = forms(c, charset);
      byte[] typed = forms.get(0);
      if (at + typed.length > whole.length
          || !Arrays.equals(whole, at, at + typed.length, typed, 0, typed.length)) {
        throw Failure.usage(
            "-i cannot be used with "
                + charset
                + ", whose characters depend on their neighbours; give each case as a pattern");
      }
      int freeBits = 0;
      for (int i = 0; i < typed.length; i++) {
        int differing = 0;
        for (byte[] form : forms) {
          differing |= (form[i] ^ typed[i]) & 0xFF;
        }
        mask[at + i] = (byte) ~differing;
        value[at + i] &= mask[at + i];
        freeBits += Integer.bitCount(differing);
      }
      if (freeBits > 1) {
        choices.add(new BytePattern.Choice(at, forms));
      }
      at += typed.length;
    }
    return new BytePattern(label, value, mask, List.copyOf(choices));
  }

  /** The character as typed, then its other simple cases that take as many bytes. */
  private static List<byte[]> forms(int c, Charset charset) {
    int upper = Character.toUpperCase(c);
    Set<Integer> cases =
        new LinkedHashSet<>(
            List.of(
                c,
                upper,
                Character.toLowerCase(c),
                Character.toLowerCase(upper),
                Character.toTitleCase(c)));
    if (upper == 'Σ') {
      cases.add((int) 'ς');
    }
    int length = Character.toString(c).getBytes(charset).length;
    List<byte[]> forms = new ArrayList<>();
    for (int variant : cases) {
      String text = Character.toString(variant);
      byte[] bytes = text.getBytes(charset);
      if (variant == c || (bytes.length == length && new String(bytes, charset).equals(text))) {
        forms.add(bytes);
      }
    }
    return forms;
  }
}
