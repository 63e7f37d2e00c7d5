package dev.bytemill.format.carve;

import dev.bytemill.failure.Failure;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * The types that {@code carve} finds, named by their usual suffixes. A new one needs a signature,
 * and a method that gives the file's length or stops its {@link Walk}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The methods have no state.
public enum FileType {
  JPG("FF D8 FF", JpegFile::length),
  PNG("89 50 4E 47 0D 0A 1A 0A", PngFile::length),
  GIF("47 49 46 38 3? 61", GifFile::length),
  BMP("42 4D [13] 00 00 00", BmpFile::length),
  WAV("52 49 46 46 [4] 57 41 56 45", RiffFile::wav),
  AVI("52 49 46 46 [4] 41 56 49 20", RiffFile::avi),
  WEBP("52 49 46 46 [4] 57 45 42 50", RiffFile::webp),
  PDF("25 50 44 46 2D", PdfFile::length),
  ZIP("50 4B 03 04", ZipArchive::length),
  GZ("1F 8B 08", GzipFile::length),
  BZ2("42 5A 68 3?", Bzip2File::length),
  XZ("FD 37 7A 58 5A 00", XzFile::length),
  ZST("28 B5 2F FD", ZstdFile::length),
  ELF("7F 45 4C 46", ElfFile::length),
  EXE("4D 5A [60] 00 00", PeFile::length),
  SQLITE("53 51 4C 69 74 65 20 66 6F 72 6D 61 74 20 33 00", SqliteFile::length);

  private final String signature;
  final ToLongFunction<Walk> length;

  FileType(String signature, ToLongFunction<Walk> length) {
    this.signature = signature;
    this.length = length;
  }

  /** How every such file starts, as a hex pattern. */
  public String signature() {
    return signature;
  }

  /**
   * Whether the length comes from headers alone, so that other files may have overwritten the rest.
   */
  public boolean isKnownByHeaders() {
    return switch (this) {
      case BMP, WAV, AVI, WEBP, ELF, EXE, SQLITE -> true;
      default -> false;
    };
  }

  /**
   * Whether a file inside such a one is more likely to have overwritten it than to be a part of it.
   */
  public boolean seldomHoldsFiles() {
    return this == BMP || this == WAV || this == WEBP || this == SQLITE;
  }

  /** The type with a suffix, in any case, or with its longer name. */
  public static FileType parse(String name) {
    String plain = name.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
    String suffix =
        Map.of("jpeg", "jpg", "gzip", "gz", "bzip2", "bz2", "zstd", "zst")
            .getOrDefault(plain, plain);
    return Stream.of(values())
        .filter(type -> type.toString().equals(suffix))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.usage(
                    "'"
                        + name
                        + "' is not a type that carve knows; choose from "
                        + List.of(values())));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
