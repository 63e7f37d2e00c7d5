package dev.bytemill.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The encodings that kernels share for partial results and fingerprints. */
public final class BinaryCodec {
  private BinaryCodec() {}

  public static void writeBytes(byte[] bytes, DataOutput out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  public static long length(List<byte[]> pieces) {
    long length = 0;
    for (byte[] piece : pieces) {
      length += piece.length;
    }
    return length;
  }

  /** Writes pieces as one array, for {@link #readBytes}. */
  public static void writePieces(List<byte[]> pieces, DataOutput out) throws IOException {
    out.writeInt(Math.toIntExact(length(pieces)));
    for (byte[] piece : pieces) {
      out.write(piece);
    }
  }

  public static byte[] readBytes(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  public static void writeLongs(long[] values, DataOutput out) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(values.length * Long.BYTES);
    buffer.asLongBuffer().put(values);
    writeBytes(buffer.array(), out);
  }

  public static long[] readLongs(DataInput in) throws IOException {
    LongBuffer buffer = ByteBuffer.wrap(readBytes(in)).asLongBuffer();
    long[] values = new long[buffer.remaining()];
    buffer.get(values);
    return values;
  }

  public static void writeTexts(List<String> texts, DataOutput out) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      writeBytes(text.getBytes(UTF_8), out);
    }
  }

  public static List<String> readTexts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int n = in.readInt(); n > 0; n--) {
      texts.add(new String(readBytes(in), UTF_8));
    }
    return texts;
  }

  public static <P> byte[] encode(Kernel<P> kernel, P partial) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      kernel.write(partial, new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static <P> P decode(Kernel<P> kernel, byte[] bytes) {
    try {
      return kernel.read(new DataInputStream(new ByteArrayInputStream(bytes)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] concat(byte[] left, byte[] right) {
    byte[] both = Arrays.copyOf(left, left.length + right.length);
    System.arraycopy(right, 0, both, left.length, right.length);
    return both;
  }

  public static long[] concat(long[] left, long[] right) {
    long[] both = Arrays.copyOf(left, left.length + right.length);
    System.arraycopy(right, 0, both, left.length, right.length);
    return both;
  }
}
