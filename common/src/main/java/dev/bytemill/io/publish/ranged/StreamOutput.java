package dev.bytemill.io.publish.ranged;

import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.OutputStream;

/**
 * A pipe or another stream, which the driver writes from start to end. It never leaves the driver.
 */
public record StreamOutput(OutputStream out) implements RangedOutput, RangedOutput.Range {
  @Override
  public boolean driverOnly() {
    return true;
  }

  @Override
  public Range open(long position, Stores stores) {
    return this;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
