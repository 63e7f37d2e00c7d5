package dev.bytemill.io.archive;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.ExtentMap;
import dev.bytemill.io.map.Mapped;
import org.jspecify.annotations.Nullable;

/**
 * An entry of an archive.
 *
 * @param path its name there, without a leading slash or dot
 * @param offset where its header lies
 * @param input its bytes, read through any checksum that the archive has; null unless it is a
 *     regular file
 * @param seekable the same bytes, in the form that is quickest to read out of order
 * @param mode its type and permissions as in Unix; 0 if the archive has none
 * @param modified seconds since 1970
 */
public record Member(
    String path,
    long offset,
    @Nullable Input input,
    @Nullable Input seekable,
    int mode,
    long modified) {
  /** What stands between an archive's name and a member's. */
  public static final String SEPARATOR = "!/";

  static final int TYPE = 0170000;
  static final int DIRECTORY = 0040000;
  static final int REGULAR = 0100000;

  public boolean isDirectory() {
    return (mode & TYPE) == DIRECTORY;
  }

  /** A name as {@link #path} has it. */
  public static String plain(String name) {
    int at = 0;
    while (name.startsWith("/", at) || name.startsWith("./", at)) {
      at++;
    }
    return name.substring(at);
  }

  static Input content(Input archive, String path, long offset, long size, ExtentMap map) {
    return Mapped.of(archive.name() + SEPARATOR + path, "member " + offset, size, map);
  }
}
