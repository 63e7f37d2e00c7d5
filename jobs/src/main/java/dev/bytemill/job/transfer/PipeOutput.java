package dev.bytemill.job.transfer;

import dev.bytemill.io.publish.ranged.RangedOutput;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.output.ResultStream;
import java.util.List;

/**
 * Standard output or a pipe, which the driver writes from start to end. It never leaves the driver.
 */
record PipeOutput(ResultStream out) implements RangedOutput {
  @Override
  public boolean driverOnly() {
    return true;
  }

  @Override
  public Range open(long position, Stores stores) {
    return new Range() {
      @Override
      public void write(byte[] bytes, int offset, int length) {
        out.write(bytes, offset, length);
        out.flush();
      }

      @Override
      public List<String> finish() {
        return List.of();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public Location join(List<String> parts, long size, Stores stores) {
    throw new IllegalStateException("a pipe has no parts");
  }
}
