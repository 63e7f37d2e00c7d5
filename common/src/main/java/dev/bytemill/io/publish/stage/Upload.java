package dev.bytemill.io.publish.stage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Uploads;
import dev.bytemill.io.util.Parallel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An open multipart upload to an object. Its marker file lets a later run go on with it, or abort
 * it.
 */
public record Upload(Location object, String handle) implements Serializable {
  private static final String HEADING = "bytemill upload\n";

  public static Upload start(Location object, Location marker, Store store) throws IOException {
    Upload upload = new Upload(object, uploads(store, marker).start(object));
    try (OutputStream out = store.create(marker)) {
      out.write((HEADING + upload.handle + "\n" + object).getBytes(UTF_8));
    } catch (IOException e) {
      upload.abort(store);
      throw e;
    }
    return upload;
  }

  /** Null if the marker is damaged. */
  public static @Nullable Upload load(Location marker, Store store) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    store.transfer(marker, text);
    String[] lines = text.toString(UTF_8).split("\n", 3);
    return lines.length < 3 ? null : new Upload(new Location(lines[2]), lines[1]);
  }

  /** Aborts the uploads of a staging folder, whose parts a store keeps apart from any file. */
  static void abortAll(Location folder, Store store) throws IOException {
    if (store.uploads(folder) == null || store.stat(folder) == null) {
      return;
    }
    Parallel.forEach(
        Staging.files(store, folder),
        file -> {
          Upload upload =
              Staging.FILE_ID.matcher(file.location().name()).matches()
                  ? load(file.location(), store)
                  : null;
          if (upload != null) {
            upload.abort(store);
          }
        });
  }

  public void abort(Store store) throws IOException {
    uploads(store, object).abort(object, handle);
  }

  public static Uploads uploads(Store store, Location location) throws IOException {
    return requireNonNull(store.uploads(location));
  }
}
