package dev.bytemill.kernel.search.pattern;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.regex.Alphabet;
import dev.bytemill.notation.Charsets;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Turns text or a regular expression into one pattern for each encoding. */
public final class TextSyntax {
  private final List<Charset> charsets;
  private final boolean ignoreCase;
  private final int maxLength;
  private final Consumer<String> warnings;
  private final Map<Charset, Alphabet> alphabets;

  /** Whether texts are bytes, as in YARA, whose wide form is each byte and a zero. */
  private final boolean bytewise;

  /** No encoding means UTF-8. UTF-16 and UTF-32 without a byte order mean both orders. */
  public TextSyntax(
      List<Charset> encodings, boolean ignoreCase, int maxLength, Consumer<String> warnings) {
    this.charsets = Charsets.withByteOrders(encodings.isEmpty() ? List.of(UTF_8) : encodings);
    this.ignoreCase = ignoreCase;
    this.maxLength = maxLength;
    this.warnings = warnings;
    this.alphabets = new HashMap<>();
    this.bytewise = false;
  }

  private TextSyntax(TextSyntax base, Modifiers modifiers) {
    this.bytewise = !modifiers.charsets().isEmpty();
    this.charsets = bytewise ? modifiers.charsets() : base.charsets;
    this.ignoreCase = base.ignoreCase || modifiers.nocase();
    this.maxLength = base.maxLength;
    this.warnings = base.warnings;
    this.alphabets = base.alphabets;
  }

  TextSyntax with(Modifiers modifiers) {
    return new TextSyntax(this, modifiers);
  }

  boolean ignoreCase() {
    return ignoreCase;
  }

  Consumer<String> warnings() {
    return warnings;
  }

  /** Where a hit that has no longest form is cut. */
  public int maxLength() {
    return maxLength;
  }

  /** {@code flags} are those of {@link dev.bytemill.kernel.regex.RegexParser}. */
  public List<SearchPattern> expressions(String label, String source, String flags) {
    return charsets.stream()
        .<SearchPattern>map(
            charset ->
                AutomatonPattern.regex(
                    label, source, flags, alphabets.computeIfAbsent(charset, Alphabet::new), this))
        .toList();
  }

  /** The text between the quotes of a pattern file, whose escapes may give bytes. */
  List<SearchPattern> quoted(String label, String escaped) {
    QuotedText text = QuotedText.parse(escaped, warnings);
    if (bytewise && charsets.contains(UTF_16LE) && !escaped.matches("\\p{ASCII}*")) {
      warnings.accept(
          "\""
              + escaped
              + "\" wide is, as in YARA, each byte of its UTF-8 and a zero; for true UTF-16, use"
              + " --encoding UTF-16LE");
    }
    return charsets.stream()
        .<SearchPattern>map(
            charset ->
                (bytewise ? text.asBytes() : text)
                    .pattern(label, charset, piece -> pattern(label, piece, charset)))
        .toList();
  }

  public List<SearchPattern> patterns(String label, String text) {
    return charsets.stream().<SearchPattern>map(charset -> pattern(label, text, charset)).toList();
  }

  private BytePattern pattern(String label, String text, Charset charset) {
    byte[] bytes = Charsets.encode(text, charset);
    return ignoreCase
        ? anyCase(label, text, charset, bytes)
        : BytePattern.literal(label, charset, bytes);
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
    return new BytePattern(label, charset.name(), value, mask, List.copyOf(choices));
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
