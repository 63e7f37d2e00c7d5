package dev.bytemill.io.compression;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** The compressed formats, known by their first bytes. */
public enum Compression {
  GZIP("1f8b08", "t?gz|gzip|bgz"),
  BZIP2("425a683[1-9](314159265359|177245385090)", "t?bz2|tbz"),
  XZ("fd377a585a00", "t?xz"),
  ZSTD("28b52ffd", "t?zstd?"),
  LZ4("04224d18|02214c18", "lz4"),
  /** A frame without data, which zstd and lz4 share. Parallel compressors start with one. */
  SKIPPABLE("5.2a4d18", "zst"),
  /** It has no magic number: a dictionary of a round size, no known length, and a first zero. */
  LZMA("([0-9a-d].|e0)00.{6}f{16}00|5d0000.{4}.{10}0{8}", "t?lzma|tlz"),
  ZLIB("78(01|5e|9c|da)", "zz|zlib"),
  /** An archive of one file, as from {@code pigz --zip}. */
  ZIP("504b0304", "zip");

  private static final int MAGIC_BYTES = 14;

  /** Two bytes say little, so this much of a zlib stream must inflate. */
  private static final int ZLIB_PROOF = 512;

  private static final Pattern SUFFIX =
      Pattern.compile(
          Arrays.stream(values()).map(kind -> kind.suffixes).collect(Collectors.joining("|")),
          Pattern.CASE_INSENSITIVE);

  private final Pattern magic;
  private final String suffixes;

  Compression(String magic, String suffixes) {
    this.magic = Pattern.compile(magic);
    this.suffixes = suffixes;
  }

  /**
   * Data that ends inside a real magic number counts as that format, so that it is found to be cut.
   */
  static @Nullable Compression of(PackedInput packed) throws IOException {
    String hex = HexFormat.of().formatHex(packed.peek(MAGIC_BYTES));
    for (Compression kind : values()) {
      Matcher magic = kind.magic.matcher(hex);
      if (magic.lookingAt()) {
        return kind != ZLIB || inflates(packed.peek(ZLIB_PROOF)) ? kind : null;
      } else if (!hex.isEmpty() && magic.hitEnd() && kind.compareTo(LZMA) < 0) {
        return kind;
      }
    }
    return null;
  }

  /** The format of content that can be read more than once; null if it is not compressed. */
  public static @Nullable Compression of(Content content, Stores stores) {
    try (ByteSource source = content.open(stores)) {
      byte[] head = new byte[ZLIB_PROOF];
      Compression kind = of(Arrays.copyOf(head, source.fill(0, head, 0, head.length)));
      return kind == ZIP && ZipMember.hasOthers(source, content.size()) ? null : kind;
    }
  }

  /** The format that starts with some bytes, which are 512 or all that there are; or null. */
  public static @Nullable Compression of(byte[] head) {
    try {
      return of(new PackedInput(new ByteArrayInputStream(head), ZLIB_PROOF));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean inflates(byte[] head) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(head);
      byte[] scratch = new byte[4096];
      int n;
      do {
        n = inflater.inflate(scratch);
      } while (n > 0);
      // Of the four headers, only "x^" can start a text, which may well inflate for a few bytes.
      return inflater.finished()
          || head.length == ZLIB_PROOF
          || (head[1] != '^' && head.length > 2);
    } catch (DataFormatException e) {
      return false;
    } finally {
      inflater.end();
    }
  }

  /** The format of a file that is both named and made as a compressed one; otherwise null. */
  public static @Nullable Compression ofNamed(Input file, Stores stores) {
    return isNamedSo(file.name()) ? of(file.content(), stores) : null;
  }

  /** Whether a name ends as those of compressed files do. */
  public static boolean isNamedSo(String name) {
    int dot = name.lastIndexOf('.');
    return dot > name.lastIndexOf('/') && SUFFIX.matcher(name.substring(dot + 1)).matches();
  }

  @Override
  public String toString() {
    return this == SKIPPABLE ? "zstd or lz4" : name().toLowerCase(Locale.ROOT);
  }
}
