package dev.bytemill.io.store;

import com.sun.jna.Native;

/**
 * The calls of Linux that Java lacks, through JNA. Loading it takes a tenth of a second, so only
 * those who gain by it ask.
 */
final class Libc {
  private Libc() {}

  /**
   * Whether the calls can be made. They cannot on another system, or without JNA and a folder to
   * unpack it in.
   */
  static boolean isAvailable() {
    return Loaded.AVAILABLE;
  }

  private static final class Loaded {
    static final boolean AVAILABLE = load();
  }

  private static boolean load() {
    try {
      if (!Boolean.parseBoolean(System.getProperty("bytemill.native", "true"))
          || !System.getProperty("os.name", "").equals("Linux")
          || !System.getProperty("os.arch", "").matches("amd64|aarch64")) {
        return false;
      }
      // JNA would otherwise make a folder in the user's home.
      System.getProperties().putIfAbsent("jna.tmpdir", System.getProperty("java.io.tmpdir"));
      Native.register(Libc.class, "c");
      return true;
    } catch (LinkageError e) {
      return false;
    }
  }

  static native int open(byte[] path, int flags);

  static native int close(int descriptor);

  static native long lseek(int descriptor, long offset, int whence);

  static native int syncfs(int descriptor);

  static native int posix_fadvise(int descriptor, long offset, long length, int advice);

  static native long mmap(
      long address, long length, int protection, int flags, int descriptor, long offset);

  static native int munmap(long address, long length);

  static native int mincore(long address, long length, byte[] pages);

  static native int getpagesize();

  static native long getxattr(byte[] path, byte[] name, byte[] value, long size);

  static native int setxattr(byte[] path, byte[] name, byte[] value, long size, int flags);

  private static native String strerror(int number);

  /** What the system says of an error number, in the user's language. */
  static String message(int number) {
    return strerror(number);
  }

  /** The error number of this thread's last call. */
  static int errno() {
    return Native.getLastError();
  }
}
