package dev.bytemill.io.store;

import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Sees the changes to a local file that leave its size and modification time as they were. Entries
 * of other stores never differ here.
 *
 * <p>Inode numbers and change times are not always comparable. Each host of a cluster may hold its
 * own copy of an input, and some file systems make up a new number whenever an inode has left the
 * cache. The mount table, which tells those cases apart, is read only once something differs.
 */
public final class Inodes {
  /** Marks the entries that this process made. It is never 0. */
  static final int OBSERVER = ThreadLocalRandom.current().nextInt() | 1;

  private static final String SAME_ON_EVERY_HOST = "nfs4?|lustre|ceph|gpfs";
  private static final String NUMBERS_MADE_UP = "vfat|msdos|exfat|fuse.*|cifs|smb3|9p|vboxsf";

  private Inodes() {}

  /** Whether a name now stands for another file than when it was listed. */
  public static boolean replaced(FileEntry listed, FileEntry now) throws IOException {
    if (listed.inode() == now.inode()) {
      return false;
    }
    String type = fileSystem(now);
    return comparable(listed, now, type) && !type.matches(NUMBERS_MADE_UP);
  }

  /** Whether it was replaced, written to, renamed, linked, or given other attributes. */
  public static boolean changed(FileEntry listed, FileEntry now) throws IOException {
    return (listed.changed() != now.changed() && comparable(listed, now, fileSystem(now)))
        || replaced(listed, now);
  }

  private static boolean comparable(FileEntry listed, FileEntry now, String type) {
    return listed.observer() == now.observer()
        || (listed.observer() != 0 && type.matches(SAME_ON_EVERY_HOST));
  }

  private static String fileSystem(FileEntry file) throws IOException {
    return MountTable.read().type(new Location(Stores.LOCAL.canonical(file.location())));
  }
}
