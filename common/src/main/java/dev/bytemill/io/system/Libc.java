package dev.bytemill.io.system;

import com.sun.jna.Native;

/**
 * The calls of Linux that Java lacks, through JNA. Loading it takes a tenth of a second, so only
 * those who gain by it ask.
 */
public final class Libc {
  private Libc() {}

  /**
   * Whether the calls can be made. They cannot on another system, or without JNA and a folder to
   * unpack it in.
   */
  public static boolean isAvailable() {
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

  public static native int open(byte[] path, int flags);

  public static native int close(int descriptor);

  public static native long lseek(int descriptor, long offset, int whence);

  public static native int syncfs(int descriptor);

  public static native int posix_fadvise(int descriptor, long offset, long length, int advice);

  public static native long mmap(
      long address, long length, int protection, int flags, int descriptor, long offset);

  public static native int munmap(long address, long length);

  public static native int mincore(long address, long length, byte[] pages);

  public static native int getpagesize();

  public static native long getxattr(byte[] path, byte[] name, byte[] value, long size);

  public static native int setxattr(byte[] path, byte[] name, byte[] value, long size, int flags);

  private static native String strerror(int number);

  /** What the system says of an error number, in the user's language. */
  public static String message(int number) {
    return strerror(number);
  }

  /** The error number of this thread's last call. */
  public static int errno() {
    return Native.getLastError();
  }
}
