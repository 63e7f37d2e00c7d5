package dev.bytemill.hadoop;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.store.Location;
import dev.bytemill.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Future;
import org.apache.hadoop.fs.BBPartHandle;
import org.apache.hadoop.fs.BBUploadHandle;
import org.apache.hadoop.fs.MultipartUploader;
import org.apache.hadoop.fs.PartHandle;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UploadHandle;

/**
 * An open multipart upload to an object.
 *
 * @param handle the store's own, in Base64
 */
record Upload(Location object, String handle) implements Serializable {
  private static final String HEADING = "bytemill upload\n";

  static Upload start(Location object, HadoopStore store) throws IOException {
    return new Upload(
        object,
        encode(with(object, store, (uploader, path) -> uploader.startUpload(path)).toByteArray()));
  }

  /** Leaves what a later run needs to go on with the upload, or to abort it. */
  void save(Location marker, Store store) throws IOException {
    try (OutputStream out = store.create(marker)) {
      out.write((HEADING + handle + "\n" + object).getBytes(UTF_8));
    }
  }

  static Upload load(Location marker, Store store) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    store.transfer(marker, text);
    String[] lines = text.toString(UTF_8).split("\n", 3);
    if (lines.length < 3) {
      throw new IOException(marker + " is damaged; remove its folder");
    }
    return new Upload(new Location(lines[2]), lines[1]);
  }

  /** Sends a part, whose numbers start at 1, and returns its handle. */
  String put(int number, boolean last, InputStream bytes, long length, HadoopStore store)
      throws IOException {
    Object part =
        with(
            object,
            store,
            (uploader, path) -> {
              // Hadoop 3.4.2 added a parameter to this method, and kept no overload.
              Method putPart =
                  Arrays.stream(MultipartUploader.class.getMethods())
                      .filter(method -> method.getName().equals("putPart"))
                      .findFirst()
                      .orElseThrow();
              try {
                return (Future<?>)
                    (putPart.getParameterCount() == 5
                        ? putPart.invoke(uploader, own(), number, path, bytes, length)
                        : putPart.invoke(uploader, own(), number, last, path, bytes, length));
              } catch (ReflectiveOperationException e) {
                throw new IOException(
                    Failure.reason(Objects.requireNonNullElse(e.getCause(), e)), e);
              }
            });
    return encode(((PartHandle) part).toByteArray());
  }

  void complete(List<String> parts, HadoopStore store) throws IOException {
    Map<Integer, PartHandle> handles = new TreeMap<>();
    parts.forEach(part -> handles.put(handles.size() + 1, BBPartHandle.from(decode(part))));
    with(object, store, (uploader, path) -> uploader.complete(own(), path, handles));
  }

  void abort(HadoopStore store) throws IOException {
    try {
      with(object, store, (uploader, path) -> uploader.abort(own(), path));
    } catch (FileNotFoundException e) {
      return; // It was completed or aborted before.
    }
  }

  private UploadHandle own() {
    return BBUploadHandle.from(decode(handle));
  }

  private static String encode(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  private static ByteBuffer decode(String text) {
    return ByteBuffer.wrap(Base64.getDecoder().decode(text));
  }

  private static <T> T with(Location object, HadoopStore store, Step<T> step) throws IOException {
    return store.call(
        object,
        (fs, path) -> {
          try (MultipartUploader uploader = fs.createMultipartUploader(path).build()) {
            return HadoopStore.await(step.on(uploader, path));
          }
        });
  }

  private interface Step<T> {
    Future<? extends T> on(MultipartUploader uploader, Path path) throws IOException;
  }
}
