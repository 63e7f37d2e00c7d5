package dev.bytemill.io.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * Multipart uploads. An object appears, or replaces the old one, only when its upload is completed.
 * An upload that has expired, or whose part was replaced, gives a {@link FileNotFoundException}.
 */
public interface Uploads {
  /** Returns the handle of a new upload. */
  String start(Location object) throws IOException;

  /** Sends a part, whose numbers start at 1, and returns its handle. */
  String put(
      Location object, String upload, int number, boolean last, InputStream bytes, long length)
      throws IOException;

  /**
   * Makes the object appear.
   *
   * @throws java.nio.file.FileAlreadyExistsException if it exists and is not to be replaced
   */
  void complete(Location object, String upload, List<String> parts, boolean replace)
      throws IOException;

  /** Drops an upload, unless it is gone already. */
  void abort(Location object, String upload) throws IOException;
}
