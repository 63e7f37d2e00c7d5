package dev.bytemill.io.hadoop;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.security.AccessControlException;

/** Gives the faults of Hadoop's connectors the types that a store's callers expect. */
final class HadoopFaults {
  private HadoopFaults() {}

  /** Some calls to a connector. */
  interface Work<T> {
    T run() throws IOException;
  }

  /** Turns unchecked faults into I/O errors, and Hadoop's own kinds of those into the JDK's. */
  static <T> T guard(Location location, Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (AccessControlException e) {
      throw (IOException)
          new AccessDeniedException(location.text(), null, Failure.reason(e)).initCause(e);
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException e) {
      throw (IOException)
          new FileAlreadyExistsException(location.text(), null, Failure.reason(e)).initCause(e);
    } catch (UncheckedIOException e) {
      throw new IOException(Failure.reason(Objects.requireNonNullElse(e.getCause(), e)), e);
    } catch (FSError e) {
      throw new IOException(e.getMessage(), e);
    } catch (RuntimeException | NoClassDefFoundError e) {
      boolean noConnector =
          e instanceof NoClassDefFoundError || e.getCause() instanceof ClassNotFoundException;
      throw new IOException(
          noConnector
              ? "its connector is not installed ("
                  + Failure.reason(e.getCause() == null ? e : e.getCause())
                  + "); see docs/clusters.md"
              : Failure.reason(e),
          e);
    }
  }

  /** The same for work that has no result. */
  static void run(Location location, Action action) throws IOException {
    guard(
        location,
        () -> {
          action.run();
          return location;
        });
  }

  /** Calls to a connector that have no result. */
  interface Action {
    void run() throws IOException;
  }

  static <T> T await(Future<T> future) throws IOException {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } catch (ExecutionException e) {
      Throwable cause =
          e.getCause() instanceof UncheckedIOException io ? io.getCause() : e.getCause();
      throw cause instanceof IOException io
          ? io
          : new IOException(Failure.reason(cause == null ? e : cause), e);
    }
  }
}
