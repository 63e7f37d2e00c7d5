package dev.bytemill.engine;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Kernel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Encodes task outputs for a spill or for an executor's reply. They are never stored. */
public final class OutputCodec {
  private OutputCodec() {}

  /** None of the outputs may be spilled itself. */
  public static <P> byte[] encode(List<TaskOutput<P>> outputs, Kernel<P> kernel) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (TaskOutput<P> output : outputs) {
        out.writeBoolean(output instanceof TaskOutput.Failed);
        if (output instanceof TaskOutput.Failed<P> failed) {
          out.writeInt(failed.input());
          out.writeUTF(failed.failure().kind().name());
          BinaryCodec.writeBytes(
              FileNames.encode(String.valueOf(failed.failure().getMessage())), out);
        } else {
          TaskOutput.Partial<P> partial = (TaskOutput.Partial<P>) output;
          out.writeInt(partial.input());
          out.writeLong(partial.start());
          out.writeLong(partial.end());
          out.writeBoolean(partial.last());
          kernel.write(partial.value(), out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static <P> List<TaskOutput<P>> decode(byte[] bytes, Kernel<P> kernel) {
    List<TaskOutput<P>> outputs = new ArrayList<>();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      while (in.available() > 0) {
        outputs.add(
            in.readBoolean()
                ? new TaskOutput.Failed<>(
                    in.readInt(),
                    new Failure(
                        Failure.Kind.valueOf(in.readUTF()),
                        FileNames.decode(BinaryCodec.readBytes(in)),
                        null))
                : new TaskOutput.Partial<>(
                    in.readInt(), in.readLong(), in.readLong(), in.readBoolean(), kernel.read(in)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return outputs;
  }
}
