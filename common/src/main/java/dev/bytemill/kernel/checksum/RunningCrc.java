package dev.bytemill.kernel.checksum;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** The CRC of a range so far. It takes any number of zeros in one step. */
public final class RunningCrc implements Hash.Running {
  private final Crc kind;
  private final Checksum recent;
  private long recentBytes;

  /** The CRC of all before the recent bytes. */
  private int earlier;

  public RunningCrc(Crc kind) {
    this.kind = kind;
    this.recent = kind == Crc.CRC32C ? new CRC32C() : new CRC32();
  }

  @Override
  public void update(byte[] bytes, int offset, int length) {
    recent.update(bytes, offset, length);
    recentBytes += length;
  }

  /** Zeros only shift the register, which is the CRC's complement. */
  public void addZeros(long length) {
    earlier = ~kind.combine(~value(), 0, length);
    recent.reset();
    recentBytes = 0;
  }

  public int value() {
    return earlier == 0
        ? (int) recent.getValue()
        : kind.combine(earlier, (int) recent.getValue(), recentBytes);
  }

  @Override
  public byte[] state() {
    return Crc.bytes(value());
  }
}
