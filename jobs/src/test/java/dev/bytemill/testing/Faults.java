package dev.bytemill.testing;

import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.store.Uploads;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Wraps stores so that one of their calls goes wrong. It also counts the calls. */
public final class Faults {
  /** How a call goes wrong. */
  public enum Mode {
    /** It fails and has no effect. */
    FAIL,
    /** It has its effect, but reports a failure, as when a reply is lost. */
    LOSE_REPLY,
    /** Neither it nor any later call has an effect, as when the process is killed. */
    DIE
  }

  /** Calls that a remote store answers from its configuration. */
  private static final Set<String> OFFLINE =
      Set.of("canonical", "renamesAtomically", "uploads", "blockSize");

  /**
   * To die in one of these leaves the same state as to die in the next call that changes something.
   */
  private static final Set<String> READS =
      Set.of(
          "stat",
          "list",
          "names",
          "identity",
          "permissions",
          "open",
          "read",
          "blocks",
          "dropCache",
          "checkMovable",
          "canConcat");

  private final Mode mode;
  private final int at;
  private final Predicate<String> counted;
  private final AtomicInteger calls = new AtomicInteger();
  private volatile @Nullable String struck;

  /** A fault at the call with a number, counted from 1. */
  public Faults(Mode mode, int at) {
    this(mode, at, name -> mode == Mode.FAIL || !READS.contains(name));
  }

  /** The same, counting only the calls with some names. */
  public Faults(Mode mode, int at, Predicate<String> counted) {
    this.mode = mode;
    this.at = at;
    this.counted = counted;
  }

  /** The name of the call that went wrong; null if the run made fewer calls. */
  public @Nullable String struck() {
    return struck;
  }

  public Stores around(Stores real) {
    return new Stores(
        wrap(Store.class, Stores.LOCAL),
        () -> wrap(Store.class, real.of(new Location("remote://any/"))));
  }

  private <T> T call(String name, Callable<T> real) throws IOException {
    boolean strikes = counted.test(name) && calls.incrementAndGet() == at;
    if (strikes) {
      struck = name;
    }
    if ((strikes && mode == Mode.FAIL) || (mode == Mode.DIE && struck != null)) {
      throw new IOException("injected fault");
    }
    T result = plainly(real);
    if (strikes && result instanceof OutputStream stream) {
      Store.abandon(stream);
    }
    if (strikes) {
      throw new IOException("injected fault");
    }
    return result;
  }

  private static <T> T plainly(Callable<T> real) throws IOException {
    try {
      return real.call();
    } catch (Exception e) {
      Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
      throw cause instanceof IOException io ? io : new IOException(cause);
    }
  }

  private <T> T wrap(Class<T> type, T real) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              String name = method.getName();
              Callable<Object> invocation = () -> method.invoke(real, arguments);
              Object result =
                  OFFLINE.contains(name) || name.equals("close")
                      ? plainly(invocation)
                      : call(name, invocation);
              return result instanceof OutputStream stream
                  ? new FaultyStream(stream)
                  : result instanceof Uploads uploads
                      ? wrap(Uploads.class, uploads)
                      : result instanceof Store.OpenFile file
                          ? wrap(Store.OpenFile.class, file)
                          : result instanceof Store.EditableFile file
                              ? wrap(Store.EditableFile.class, file)
                              : result instanceof Store.JointForce force
                                  ? wrap(Store.JointForce.class, force)
                                  : result;
            }));
  }

  private final class FaultyStream extends OutputStream implements Store.Abortable {
    private final OutputStream real;

    FaultyStream(OutputStream real) {
      this.real = real;
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      call(
          "write",
          () -> {
            real.write(bytes, offset, length);
            return null;
          });
    }

    @Override
    public void close() throws IOException {
      try {
        call(
            "close",
            () -> {
              real.close();
              return null;
            });
      } catch (IOException e) {
        abort();
        throw e;
      }
    }

    @Override
    public void abort() {
      Store.abandon(real);
    }
  }
}
