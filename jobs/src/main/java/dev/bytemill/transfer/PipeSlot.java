package dev.bytemill.transfer;

import dev.bytemill.io.publish.Slot;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.run.Results;
import java.util.List;

/**
 * Standard output or a pipe, which the driver writes from start to end. It never leaves the driver.
 */
record PipeSlot(Results out) implements Slot {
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
