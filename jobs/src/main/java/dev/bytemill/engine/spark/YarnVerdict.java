package dev.bytemill.engine.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * YARN runs a driver again after any exit code but 0. A failed verification is a result, though,
 * and a second attempt would only trip over the first one's output. So the first attempt leaves its
 * verdict in the application's staging directory, which YARN removes at the end.
 */
public final class YarnVerdict {
  private final Store store;
  private final @Nullable Location file;

  public YarnVerdict(Stores stores) {
    String staging = System.getenv("SPARK_YARN_STAGING_DIR");
    this.file = staging == null ? null : Location.parse(staging).child("bytemill-verdict");
    this.store = file == null ? Stores.LOCAL : stores.of(file);
  }

  /** What an earlier attempt found; null if none did. */
  public @Nullable String earlier() throws IOException {
    if (file == null || store.stat(file) == null) {
      return null;
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    store.transfer(file, text);
    return text.toString(UTF_8);
  }

  public void keep(String verdict) throws IOException {
    if (file != null) {
      try (OutputStream out = store.create(file)) {
        out.write(verdict.getBytes(UTF_8));
      }
    }
  }
}
