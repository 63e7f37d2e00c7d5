package dev.bytemill.kernel;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Java serialization for values on their way to a task of the same job. It is never stored. */
public final class Serialized {
  private Serialized() {}

  public static byte[] bytes(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** A user's classes may be known only to the thread's loader, as on an executor. */
  public static <T> T value(byte[] bytes, Class<T> type) {
    return value(bytes, type, Thread.currentThread().getContextClassLoader());
  }

  public static <T> T value(byte[] bytes, Class<T> type, @Nullable ClassLoader loader) {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass named)
              throws IOException, ClassNotFoundException {
            try {
              return super.resolveClass(named);
            } catch (ClassNotFoundException e) {
              return Class.forName(named.getName(), false, loader);
            }
          }
        }) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(
          "an executor lacks the class " + e.getMessage() + "; pass its jar with --jars", e);
    } catch (IOException e) {
      throw new IllegalStateException(
          "the driver and the executors run different Bytemill jars", e);
    }
  }
}
