package dev.bytemill.io.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What one call of stat tells of a local name.
 *
 * @param modified nanoseconds since 1970, as is {@code changed}
 */
record LocalStatus(
    int mode, long size, long modified, long inode, long changed, long device, int links) {
  /**
   * The JDK's public way to the inode and the change time parses a list of names and fills a map,
   * which cost a search of 50,000 files 0.2 s. So its own fields are read where the JVM was told to
   * open them, as {@code bin/bytemill} does.
   */
  private static final @Nullable Fields FIELDS = Fields.find();

  static LocalStatus of(Path path, LinkOption... options) throws IOException {
    return FIELDS == null ? byNames(path, options) : FIELDS.read(path, options);
  }

  static LocalStatus byNames(Path path, LinkOption... options) throws IOException {
    Map<String, Object> unix =
        Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ino,ctime,dev,nlink", options);
    return new LocalStatus(
        (Integer) requireNonNull(unix.get("mode")),
        (Long) requireNonNull(unix.get("size")),
        ((FileTime) requireNonNull(unix.get("lastModifiedTime"))).to(TimeUnit.NANOSECONDS),
        (Long) requireNonNull(unix.get("ino")),
        ((FileTime) requireNonNull(unix.get("ctime"))).to(TimeUnit.NANOSECONDS),
        (Long) requireNonNull(unix.get("dev")),
        (Integer) requireNonNull(unix.get("nlink")));
  }

  /** The fields of the JDK's attributes of a Unix file that no public method gives. */
  record Fields(Field mode, Field inode, Field seconds, Field nanos, Field device, Field links) {
    /** Null if they are closed to us, or are not as in JDK 17 to 25. */
    static @Nullable Fields find() {
      try {
        Class<?> type = Class.forName("sun.nio.fs.UnixFileAttributes");
        return !type.getModule().isOpen(type.getPackageName(), Fields.class.getModule())
            ? null
            : new Fields(
                open(type, "st_mode", int.class),
                open(type, "st_ino", long.class),
                open(type, "st_ctime_sec", long.class),
                open(type, "st_ctime_nsec", long.class),
                open(type, "st_dev", long.class),
                open(type, "st_nlink", int.class));
      } catch (ReflectiveOperationException e) {
        return null;
      }
    }

    private static Field open(Class<?> owner, String name, Class<?> type)
        throws NoSuchFieldException {
      Field field = owner.getDeclaredField(name);
      if (field.getType() != type) {
        throw new NoSuchFieldException(name);
      }
      field.setAccessible(true);
      return field;
    }

    LocalStatus read(Path path, LinkOption... options) throws IOException {
      PosixFileAttributes found = Files.readAttributes(path, PosixFileAttributes.class, options);
      if (!mode.getDeclaringClass().isInstance(found)) {
        return byNames(path, options);
      }
      try {
        return new LocalStatus(
            mode.getInt(found),
            found.size(),
            found.lastModifiedTime().to(TimeUnit.NANOSECONDS),
            inode.getLong(found),
            TimeUnit.SECONDS.toNanos(seconds.getLong(found)) + nanos.getLong(found),
            device.getLong(found),
            links.getInt(found));
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
