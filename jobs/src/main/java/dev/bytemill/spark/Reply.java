package dev.bytemill.spark;

import dev.bytemill.engine.JvmReport;
import dev.bytemill.engine.Piece;
import dev.bytemill.engine.TaskResult;
import dev.bytemill.failure.Failure;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Wire;
import dev.bytemill.store.FileNames;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** What an executor sends back, in the kernel's own encoding. */
record Reply<P>(TaskResult<P> result, JvmReport jvm) {
  byte[] encode(Kernel<P> kernel) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(result.pieces().size());
      for (Piece<P> piece : result.pieces()) {
        out.writeLong(piece.end());
        out.writeBoolean(piece.complete());
        kernel.write(piece.partial(), out);
      }
      Failure failure = result.failure();
      out.writeBoolean(failure != null);
      if (failure != null) {
        out.writeUTF(failure.kind().name());
        Wire.writeBytes(FileNames.encode(String.valueOf(failure.getMessage())), out);
      }
      out.writeLong(result.weight());
      out.writeInt(jvm.vectorBits());
      out.writeLong(jvm.peakRssBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static <P> Reply<P> decode(Kernel<P> kernel, byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      List<Piece<P>> pieces = new ArrayList<>();
      for (int n = in.readInt(); n > 0; n--) {
        pieces.add(new Piece<>(in.readLong(), in.readBoolean(), kernel.read(in)));
      }
      Failure failure =
          in.readBoolean()
              ? new Failure(
                  Failure.Kind.valueOf(in.readUTF()), FileNames.decode(Wire.readBytes(in)), null)
              : null;
      return new Reply<>(
          new TaskResult<>(pieces, in.readLong(), failure),
          new JvmReport(in.readInt(), in.readLong()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
