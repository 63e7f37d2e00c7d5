package dev.bytemill.io.store;

import dev.bytemill.io.system.FileNames;
import dev.bytemill.io.system.Libc;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The POSIX ACL of a local file. Where a file has one, the group bits of its mode are the ACL's
 * mask, so the mode alone would give the file's group rights that it never had.
 */
public record AccessList(byte[] stored) {
  private static final byte[] NAME = FileNames.encode("system.posix_acl_access\0");
  private static final int MAX_BYTES = 64 * 1024;
  private static final int ENODATA = 61;
  private static final int ENOTSUP = 95;

  /** Null if the file has none, or without native access. */
  public static @Nullable AccessList of(Location file) throws IOException {
    if (!file.isLocal() || !Libc.isAvailable()) {
      return null;
    }
    byte[] value = new byte[MAX_BYTES];
    long size = Libc.getxattr(FileNames.encode(file.text() + "\0"), NAME, value, value.length);
    if (size == -1 && (Libc.errno() == ENODATA || Libc.errno() == ENOTSUP)) {
      return null;
    }
    return new AccessList(Arrays.copyOf(value, (int) NativeFile.checked(size)));
  }

  /** Gives it to a file, which also sets the nine permission bits of that file's mode. */
  public void giveTo(Location file) throws IOException {
    NativeFile.checked(
        Libc.setxattr(FileNames.encode(file.text() + "\0"), NAME, stored, stored.length, 0));
  }
}
