package dev.bytemill.io.publish.stage;

import java.util.HexFormat;

/**
 * How a task's result, and so a checkpoint, refers to a part: {@code NAME:SIZE:CRC32C}. Checkpoints
 * of version 0.1.0 have only the name.
 */
public final class PartRef {
  private PartRef() {}

  public static String of(String name, long size, int crc) {
    return name + ":" + size + ":" + HexFormat.of().toHexDigits(crc);
  }

  public static String name(String reference) {
    int colon = reference.indexOf(':');
    return colon < 0 ? reference : reference.substring(0, colon);
  }
}
