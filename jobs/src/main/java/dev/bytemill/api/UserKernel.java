package dev.bytemill.api;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.util.Digest;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Serialized;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A user's kernel as the engines know kernels. Whatever it throws ends the job with one line. */
record UserKernel<P>(ByteKernel<P> user, Framing framing, String fingerprint) implements Kernel<P> {
  /** Checks at once what would otherwise fail only on a cluster, or in a rerun. */
  static <P> UserKernel<P> of(ByteKernel<P> user, boolean checkpoint) {
    String name = user.getClass().getName();
    if (checkpoint && !(user instanceof StoredKernel)) {
      throw Failure.usage(
          name + " cannot store its results in a checkpoint; implement StoredKernel, or use none");
    }
    int unit = reach(name + ".recordLength()", user.recordLength(), 1);
    UserKernel<P> kernel =
        new UserKernel<>(
            user,
            new Framing(
                reach(name + ".lookBehind()", user.lookBehind(), 0),
                reach(name + ".lookAhead()", user.lookAhead(), 0),
                unit,
                unit),
            "user "
                + (user instanceof StoredKernel<P> stored ? stored.version() : "")
                + " "
                + Digest.of(List.of(HexFormat.of().formatHex(serialized(user)))));
    BinaryCodec.encode(kernel, kernel.identity());
    return kernel;
  }

  private static int reach(String name, int value, int least) {
    if (value < least || value > ByteKernel.MAX_REACH) {
      throw Failure.usage(name + " is " + value + "; it must be from " + least + " to 64 MiB");
    }
    return value;
  }

  private static byte[] serialized(Object value) {
    try {
      return Serialized.bytes(value);
    } catch (UncheckedIOException e) {
      throw Failure.usage(
          "a kernel and its results travel to executors, but "
              + Failure.reason(requireNonNull(e.getCause()))
              + " is not Serializable; make it so, or leave it out");
    }
  }

  /** A step of the user's code. */
  private interface Step<T> {
    @Nullable T run() throws IOException;
  }

  private <T> T call(String method, Supplier<String> place, Step<T> step) {
    String problem = "returned null";
    Throwable cause = null;
    try {
      T result = step.run();
      if (result != null) {
        return result;
      }
    } catch (OutOfMemoryError e) {
      throw e;
    } catch (Throwable e) {
      // The JDK's frames are in modules, so the first that is in none is the user's own.
      problem =
          "threw "
              + e
              + Arrays.stream(e.getStackTrace())
                  .filter(frame -> frame.getModuleName() == null)
                  .findFirst()
                  .map(frame -> " at " + frame)
                  .orElse("");
      cause = e;
    }
    throw new Failure(
        Failure.Kind.DATA,
        place.get() + user.getClass().getName() + "." + method + " " + problem,
        cause);
  }

  @Override
  public Fold<P> begin(FoldContext context) {
    return new Fold<>() {
      private P total = identity();

      @Override
      public int accept(Chunk chunk) {
        if (chunk.length() > 0) {
          Block block =
              new Block(
                  context.input().path(),
                  chunk.offsetOf(chunk.from()),
                  chunk.bytes(),
                  Math.max(chunk.floor(), chunk.from() - framing.before()),
                  chunk.from(),
                  chunk.to(),
                  Math.min(chunk.limit(), chunk.to() + framing.after()));
          P next = fold(block);
          total = call("merge", () -> place(block), () -> user.merge(total, next));
        }
        return chunk.to();
      }

      @Override
      public P finish() {
        return total;
      }
    };
  }

  P fold(Block block) {
    return call("fold", () -> place(block), () -> user.fold(block));
  }

  private static String place(Block block) {
    return block.path() + ", offset " + block.offset() + ": ";
  }

  @Override
  public P identity() {
    return call("empty", String::new, user::empty);
  }

  @Override
  public P merge(P left, P right) {
    return call("merge", String::new, () -> user.merge(left, right));
  }

  /** The bytes have their length before them, so that a faulty read cannot reach other results. */
  @Override
  public void write(P partial, DataOutput out) throws IOException {
    if (user instanceof StoredKernel<P> stored) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      Step<byte[]> step =
          () -> {
            stored.write(partial, new DataOutputStream(bytes));
            return bytes.toByteArray();
          };
      BinaryCodec.writeBytes(call("write", String::new, step), out);
    } else {
      BinaryCodec.writeBytes(serialized(partial), out);
    }
  }

  @Override
  @SuppressWarnings("unchecked") // These are the bytes that write gave for a P.
  public P read(DataInput in) throws IOException {
    byte[] bytes = BinaryCodec.readBytes(in);
    if (!(user instanceof StoredKernel<P> stored)) {
      return (P) Serialized.value(bytes, Object.class, user.getClass().getClassLoader());
    }
    ByteArrayInputStream rest = new ByteArrayInputStream(bytes);
    P partial = call("read", String::new, () -> stored.read(new DataInputStream(rest)));
    if (rest.available() > 0) {
      throw Failure.data(
          user.getClass().getName()
              + ".read left "
              + rest.available()
              + " bytes unread; it must read all that write wrote");
    }
    return partial;
  }
}
