package dev.bytemill.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Makes containers with their own tools, once for all tests. */
final class Images {
  static final byte[] NEEDLE = "needle".getBytes(UTF_8);

  /** A disk of 5 MiB: random bytes, text and zeros, with needles across the borders of blocks. */
  static final byte[] DISK = disk();

  private static final String SCRIPT =
      """
      set -e
      ewf() { ewfacquire -u -q -t "$@" disk.raw >/dev/null 2>&1; }
      ewf best -c deflate:fast -d sha1
      ewf parts -S 1MiB
      ewf other -S 1MiB -b 128
      ewf old -f encase1 -c fast
      ewf smart -f smart
      q() { qemu-img convert -f raw disk.raw "$@"; }
      q plain.qcow2 -O qcow2
      q v2.qcow2 -O qcow2 -c -o compat=0.10,cluster_size=4096
      q zstd.qcow2 -O qcow2 -c -o compression_type=zstd
      q sparse.vmdk -O vmdk && mv sparse.vmdk renamed.vmdk
      q stream.vmdk -O vmdk -o subformat=streamOptimized
      q flat.vmdk -O vmdk -o subformat=monolithicFlat
      q two.vmdk -O vmdk -o subformat=twoGbMaxExtentSparse
      q dynamic.vhd -O vpc -o force_size=on
      q fixed.vhd -O vpc -o subformat=fixed,force_size=on
      q disk.vhdx -O vhdx -o block_size=1M
      q disk.vdi -O vdi
      head -c 3M disk.raw | tr a b >base.raw
      qemu-img convert -O vmdk base.raw base.vmdk
      qemu-img create -q -f qcow2 -b base.raw -F raw middle.qcow2
      q top.qcow2 -O qcow2 -B middle.qcow2 -F qcow2 -o extended_l2=on
      qemu-img create -q -f qcow2 -b plain.qcow2 -F qcow2 -o extended_l2=on thin.qcow2
      qemu-img create -q -f vmdk -b renamed.vmdk -F vmdk child.vmdk
      split -d -a 3 -b 1000001 disk.raw split.
      gzip -k plain.qcow2
      bgzip <disk.raw >disk.bgz
      xz -0 --block-size=700000 <disk.raw >disk.xz
      for part in split.0*; do zstd -qc $part; done >disk.zst
      """;

  private static @Nullable Path made;

  private Images() {}

  private static byte[] disk() {
    byte[] disk = new byte[5 << 20];
    System.arraycopy(Data.random(1, 300_000), 0, disk, 0, 300_000);
    System.arraycopy(
        Data.from(new Random(2), "abc \n".getBytes(UTF_8), 400_000), 0, disk, 900_000, 400_000);
    for (int border : new int[] {32_768, 65_536, 1_000_001, 1 << 20, 4 << 20, disk.length - 3}) {
      System.arraycopy(NEEDLE, 0, disk, border - 3, NEEDLE.length);
    }
    return disk;
  }

  /** The folder that holds them. */
  static synchronized Path folder() {
    Shell.needs("command -v ewfacquire qemu-img bgzip xz zstd zip 7zz");
    if (made == null) {
      // Tests run in several JVMs at once.
      Path folder = Shell.ROOT.resolve("jobs/target/images/" + ProcessHandle.current().pid());
      Shell.bash(Shell.ROOT, "rm -rf " + folder).ok();
      Data.file(folder, "disk.raw", DISK);
      Shell.bash(folder, SCRIPT).ok();
      made = folder;
    }
    return made;
  }

  static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
