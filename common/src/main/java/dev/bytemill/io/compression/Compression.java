package dev.bytemill.io.compression;

import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.store.Stores;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The compressed formats, known by their first bytes. */
public enum Compression {
  GZIP("1f8b08", "t?gz|gzip"),
  BZIP2("425a683[1-9](314159265359|177245385090)", "t?bz2|tbz"),
  XZ("fd377a585a00", "t?xz"),
  /** A parallel compressor starts with a skippable frame. */
  ZSTD("28b52ffd|5.2a4d18", "t?zstd?"),
  LZ4("04224d18|02214c18", "lz4");

  /** How many bytes tell the formats apart. */
  static final int MAGIC_BYTES = 10;

  private static final Pattern SUFFIX =
      Pattern.compile(
          "(?is).*\\.("
              + Arrays.stream(values()).map(kind -> kind.suffixes).collect(Collectors.joining("|"))
              + ")");

  private final String magic;
  private final String suffixes;

  Compression(String magic, String suffixes) {
    this.magic = magic;
    this.suffixes = suffixes;
  }

  /** Data that ends inside a magic number counts as that format, so that it is found to be cut. */
  static @Nullable Compression of(byte[] head) {
    String hex = HexFormat.of().formatHex(head);
    for (Compression kind : values()) {
      Matcher magic = Pattern.compile(kind.magic).matcher(hex);
      if (magic.lookingAt() || (head.length > 0 && magic.hitEnd())) {
        return kind;
      }
    }
    return null;
  }

  /** The format of content that can be read more than once; null if it is not compressed. */
  public static @Nullable Compression of(Content content, Stores stores) {
    try (ByteSource source = content.open(stores)) {
      byte[] head = new byte[MAGIC_BYTES];
      return of(Arrays.copyOf(head, source.fill(0, head, 0, head.length)));
    }
  }

  /** Whether a name ends as those of compressed files do. */
  public static boolean isNamedSo(String name) {
    return SUFFIX.matcher(name).matches();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
