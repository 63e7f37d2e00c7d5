package dev.bytemill.io.hadoop;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Uploads;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.file.FileAlreadyExistsException;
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

/** Multipart uploads through Hadoop's uploader. Handles are the store's own, in Base64. */
record HadoopUploads(HadoopStore store) implements Uploads {
  @Override
  public String start(Location object) throws IOException {
    return encode(with(object, (uploader, path) -> uploader.startUpload(path)).toByteArray());
  }

  @Override
  public String put(
      Location object, String upload, int number, boolean last, InputStream bytes, long length)
      throws IOException {
    Object part =
        with(
            object,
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
                        ? putPart.invoke(uploader, handle(upload), number, path, bytes, length)
                        : putPart.invoke(
                            uploader, handle(upload), number, last, path, bytes, length));
              } catch (ReflectiveOperationException e) {
                throw new IOException(
                    Failure.reason(Objects.requireNonNullElse(e.getCause(), e)), e);
              }
            });
    return encode(((PartHandle) part).toByteArray());
  }

  @Override
  public void complete(Location object, String upload, List<String> parts, boolean replace)
      throws IOException {
    if (!replace) {
      // Some stores ignore the condition below, so the look-up is made in any case.
      if (store.stat(object) != null) {
        throw new FileAlreadyExistsException(object.text());
      }
      if (store.onMount(object, ConditionalWrite::isOffered)
          && completeIfAbsent(object, upload, parts)) {
        return;
      }
    }
    finish(object, upload, parts, false);
  }

  /** Returns false, with nothing done, if the store knows no conditional write. */
  private boolean completeIfAbsent(Location object, String upload, List<String> parts)
      throws IOException {
    try {
      finish(object, upload, parts, true);
      return true;
    } catch (IOException e) {
      if (ConditionalWrite.wasRefused(e)) {
        throw (IOException) new FileAlreadyExistsException(object.text()).initCause(e);
      }
      if (ConditionalWrite.isUnknown(e)) {
        return false;
      }
      throw e;
    }
  }

  private void finish(Location object, String upload, List<String> parts, boolean conditional)
      throws IOException {
    if (parts.isEmpty()) {
      // An upload needs a part, and a plain write replaces an object in one step too.
      store.call(
          object,
          (fs, path) -> {
            if (conditional) {
              ConditionalWrite.createEmpty(Mount.of(fs, path));
            } else {
              fs.create(path, true).close();
            }
            return path;
          });
      abort(object, upload);
      return;
    }
    Map<Integer, PartHandle> handles = new TreeMap<>();
    parts.forEach(part -> handles.put(handles.size() + 1, BBPartHandle.from(decode(part))));
    with(
        object,
        (uploader, path) -> {
          if (conditional) {
            ConditionalWrite.impose(uploader);
          }
          return uploader.complete(handle(upload), path, handles);
        });
  }

  @Override
  public void abort(Location object, String upload) throws IOException {
    try {
      with(object, (uploader, path) -> uploader.abort(handle(upload), path));
    } catch (FileNotFoundException e) {
      return; // It was completed or aborted before.
    }
  }

  private static UploadHandle handle(String upload) {
    return BBUploadHandle.from(decode(upload));
  }

  private static String encode(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  private static ByteBuffer decode(String text) {
    return ByteBuffer.wrap(Base64.getDecoder().decode(text));
  }

  private <T> T with(Location object, Step<T> step) throws IOException {
    try {
      return store.call(
          object,
          (fs, path) -> {
            Mount mount = Mount.of(fs, path);
            try (MultipartUploader uploader =
                mount.fs().createMultipartUploader(mount.path()).build()) {
              return HadoopFaults.await(step.on(uploader, mount.path()));
            }
          });
    } catch (IOException e) {
      // With SSE-KMS a part that is sent again gets a new ETag, which makes the first one invalid.
      if (String.valueOf(e.getMessage()).matches("(?s).*\\b(InvalidPart|NoSuchUpload)\\b.*")) {
        throw (IOException) new FileNotFoundException(Failure.reason(e)).initCause(e);
      }
      throw e;
    }
  }

  private interface Step<T> {
    Future<? extends T> on(MultipartUploader uploader, Path path) throws IOException;
  }
}
