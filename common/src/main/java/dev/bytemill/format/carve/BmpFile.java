package dev.bytemill.format.carve;

import java.util.Set;

/** BMP, after Microsoft's GDI reference: the stated size must agree with the size of the pixels. */
final class BmpFile {
  private static final int FILE_HEADER = 14;

  private BmpFile() {}

  static long length(Walk walk) {
    int header = walk.u8(FILE_HEADER);
    walk.require(Set.of(12, 40, 52, 56, 64, 108, 124).contains(header));
    boolean old = header == 12;
    long width = old ? walk.little(18, 2) : (int) walk.little(18, 4);
    long height = old ? walk.little(20, 2) : Math.abs((long) (int) walk.little(22, 4));
    int bits = (int) walk.little(old ? 24 : 28, 2);
    long method = old ? 0 : walk.little(30, 4);
    boolean plain = method == 0 || method == 3 || method == 6;
    walk.require(
        walk.little(old ? 22 : 26, 2) == 1
            && method <= 6
            && (Set.of(1, 2, 4, 8, 16, 24, 32, 64).contains(bits) || method == 4 || method == 5));
    walk.require(width > 0 && width < 1 << 20 && height > 0 && height < 1 << 20);
    long pixelsAt = walk.little(10, 4);
    walk.require(pixelsAt >= FILE_HEADER + header && pixelsAt < 1 << 20);
    long end = pixelsAt + (plain ? (width * bits + 31) / 32 * 4 * height : walk.little(34, 4));
    long profile = header == 124 ? walk.little(130, 4) : 0;
    long stated = walk.little(2, 4);
    // Some writers pad the file by a few bytes, and some leave its size out.
    walk.require(
        end > pixelsAt && (stated == 0 || (stated >= end && stated <= end + profile + 1024)));
    walk.sure();
    return Math.max(stated, end);
  }
}
