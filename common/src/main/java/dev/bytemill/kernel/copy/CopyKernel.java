package dev.bytemill.kernel.copy;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.publish.ranged.RangedOutput;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.checksum.Crc;
import dev.bytemill.kernel.checksum.RunningCrc;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes {@link CopyContent} content to its output. Copying, joining, replacing and generating
 * differ only in the content.
 *
 * @param alignment the multiple at which ranges start, or 0 for one range a file
 */
public record CopyKernel(long alignment) implements Kernel<CopyKernel.Copied> {
  /** How many bytes were written, their CRC32C, and the parts that hold them. */
  public record Copied(long bytes, int crc, List<String> parts) {}

  @Override
  public Framing framing() {
    return new Framing(0, 0, 1, alignment);
  }

  @Override
  public Fold<Copied> begin(FoldContext context) {
    CopyContent routed = (CopyContent) context.input().content();
    try {
      return new Writing(
          routed.target(),
          routed.output().open(context.start() - context.input().start(), context.stores()));
    } catch (IOException e) {
      throw Failure.writing(routed.target(), e);
    }
  }

  @Override
  public Copied identity() {
    return new Copied(0, 0, List.of());
  }

  @Override
  public Copied merge(Copied left, Copied right) {
    return new Copied(
        left.bytes + right.bytes,
        Crc.CRC32C.combine(left.crc, right.crc, right.bytes),
        left.parts.isEmpty()
            ? right.parts
            : Stream.concat(left.parts.stream(), right.parts.stream()).toList());
  }

  @Override
  public void write(Copied copied, DataOutput out) throws IOException {
    out.writeLong(copied.bytes);
    out.writeInt(copied.crc);
    BinaryCodec.writeTexts(copied.parts, out);
  }

  @Override
  public Copied read(DataInput in) throws IOException {
    return new Copied(in.readLong(), in.readInt(), BinaryCodec.readTexts(in));
  }

  @Override
  public String fingerprint() {
    return "copy";
  }

  private static final class Writing implements Fold<Copied> {
    private final String target;
    private final RangedOutput.Range range;
    private final RunningCrc crc = new RunningCrc(Crc.CRC32C);
    private long bytes;

    Writing(String target, RangedOutput.Range range) {
      this.target = target;
      this.range = range;
    }

    @Override
    public int accept(Chunk chunk) {
      crc.update(chunk.bytes(), chunk.from(), chunk.length());
      bytes += chunk.length();
      try {
        range.write(chunk.bytes(), chunk.from(), chunk.length());
      } catch (IOException e) {
        throw Failure.writing(target, e);
      }
      return chunk.to();
    }

    @Override
    public long acceptZeros(long offset, long length) {
      if (!range.leaveHole(length)) {
        return 0;
      }
      crc.addZeros(length);
      bytes += length;
      return length;
    }

    @Override
    public boolean satisfied() {
      return range.lost();
    }

    @Override
    public Copied finish() {
      try {
        return new Copied(bytes, crc.value(), range.finish());
      } catch (IOException e) {
        throw Failure.writing(target, e);
      }
    }

    @Override
    public void close() {
      try {
        range.close();
      } catch (IOException e) {
        throw Failure.writing(target, e);
      }
    }
  }
}
