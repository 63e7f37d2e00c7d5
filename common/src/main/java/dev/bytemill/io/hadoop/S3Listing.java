package dev.bytemill.io.hadoop;

import dev.bytemill.io.store.Location;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathFilter;
import org.apache.hadoop.fs.RemoteIterator;
import org.jspecify.annotations.Nullable;

/**
 * Lists a directory of S3 without losing keys. A key with an empty part, as in {@code a//b}, or
 * with a part of {@code .} or {@code ..}, has no Hadoop path, and S3A silently leaves it out. So
 * this makes the request that S3A would, with a filter that sees each key as the store gave it.
 */
record S3Listing(FileSystem fs, Path directory) {
  private static final String S3A = "org.apache.hadoop.fs.s3a.S3AFileSystem";

  /** As {@link FileSystem#listStatus}, on any store; it fails if a key would be left out. */
  static List<FileStatus> list(FileSystem fs, Path directory) throws IOException {
    Mount mount = Mount.of(fs, directory);
    List<FileStatus> found = List.of();
    if (isS3a(mount.fs().getClass())) {
      try {
        found = new S3Listing(mount.fs(), mount.path()).children();
      } catch (NoSuchMethodException e) {
        throw new IOException(
            "this S3 connector cannot show that a listing is complete; name the files, or use"
                + " hadoop-aws 3.3.4 to 3.5",
            e);
      }
    }
    // The connector knows best how to tell an empty directory from a missing one.
    return found.isEmpty() ? List.of(fs.listStatus(directory)) : found;
  }

  private static boolean isS3a(@Nullable Class<?> type) {
    return type != null && (type.getName().equals(S3A) || isS3a(type.getSuperclass()));
  }

  private static String key(Path path) {
    return path.toUri().getPath().substring(1);
  }

  private List<FileStatus> children() throws IOException, NoSuchMethodException {
    List<String> nameless = new ArrayList<>();
    List<FileStatus> children =
        request(
            Location.join(key(directory), ""),
            "/",
            (path, key) -> {
              boolean named =
                  (key.equals(key(path)) || key.equals(key(path) + "/"))
                      && !path.getName().equals("..");
              if (!named) {
                nameless.add(key);
              }
              // Old connectors marked a folder with that suffix.
              return named && !path.equals(directory) && !key.endsWith("_$folder$");
            });
    for (String key : nameless) {
      if (!key.endsWith("/")) {
        throw unreadable(key);
      }
      // Markers of empty folders hold no data, so only an object below the prefix counts.
      request(
          key,
          null,
          (path, below) -> {
            if (!below.endsWith("/")) {
              throw unreadable(below);
            }
            return false;
          });
    }
    return children;
  }

  private static IOException unreadable(String key) {
    return new IOException(
        "it holds the key '"
            + key
            + "', and Hadoop cannot read a key with an empty part, '.' or '..' in it; rename it"
            + " with an S3 client");
  }

  /** Sees a key or a common prefix, and the path that the connector makes of it. */
  private interface KeyFilter {
    boolean accept(Path path, String key) throws IOException;
  }

  private List<FileStatus> request(String prefix, @Nullable String delimiter, KeyFilter filter)
      throws IOException, NoSuchMethodException {
    Object listing = Reflection.call(fs, "getListing");
    Method iterate = Reflection.method(listing, "createFileStatusListingIterator", 5);
    // The connector's interface declares no exception, so the first one is kept for later.
    List<IOException> failures = new ArrayList<>();
    Object acceptor =
        Reflection.proxy(
            iterate.getParameterTypes()[3],
            (proxy, method, arguments) -> {
              try {
                return failures.isEmpty()
                    && (arguments.length == 1
                        || filter.accept((Path) arguments[0], keyOf(arguments[1])));
              } catch (IOException e) {
                failures.add(e);
                return false;
              }
            });
    List<FileStatus> found = new ArrayList<>();
    try (Closeable span =
        (Closeable) Reflection.call(fs, "createSpan", "op_list_status", prefix, null)) {
      Object request = Reflection.call(fs, "createListObjectsRequest", prefix, delimiter);
      PathFilter all = path -> true;
      RemoteIterator<?> statuses =
          (RemoteIterator<?>)
              Reflection.call(listing, iterate.getName(), directory, request, all, acceptor, span);
      while (statuses.hasNext()) {
        found.add((FileStatus) statuses.next());
      }
    }
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    return found;
  }

  /** The connector passes a prefix, or an object as version 1 or 2 of the AWS SDK describes it. */
  private static String keyOf(Object listed) throws IOException, NoSuchMethodException {
    if (listed instanceof String prefix) {
      return prefix;
    }
    boolean oldSdk = listed.getClass().getName().startsWith("com.amazonaws.");
    return (String) Reflection.call(listed, oldSdk ? "getKey" : "key");
  }
}
