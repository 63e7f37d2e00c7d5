package dev.bytemill.io.hadoop;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.Lister;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.unpack.Held;
import dev.bytemill.io.unpack.Unpacker;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.jspecify.annotations.Nullable;

/** Lists inputs for programs that follow Hadoop's conventions, and read only in tasks. */
public final class SharedInputs {
  private SharedInputs() {}

  /**
   * Names without a scheme are on the default file system. Pipes are refused, and the working files
   * of other jobs are left out unless they are named.
   */
  public static List<Input> list(
      List<String> names, NameFilter filter, Configuration conf, Stores stores) {
    List<String> qualified = names.stream().map(name -> qualify(name, conf)).toList();
    Unpacker unpacker = new Unpacker(stores, null, file -> {});
    List<Input> inputs =
        new Lister(stores, filter.withoutWorkingFiles(), Lister.strict(unpacker::members))
            .list(qualified);
    for (Input input : inputs) {
      if (input.content().driverOnly()) {
        throw Failure.usage(
            input.name()
                + ": tasks cannot read a pipe or a file of unknown size; copy it to a file first");
      }
    }
    return inputs;
  }

  /** What the files of some names hold, as under {@code --unpack}. */
  public static List<Held> unpack(
      List<String> names,
      NameFilter filter,
      @Nullable String backingDirectory,
      Configuration conf,
      Stores stores) {
    Unpacker unpacker =
        new Unpacker(
            stores, backingDirectory == null ? null : qualify(backingDirectory, conf), file -> {});
    return unpacker
        .open(
            names.stream().map(name -> qualify(name, conf)).toList(),
            list(names, filter.withoutIncludes(), conf, stores),
            filter.withoutWorkingFiles())
        .stream()
        .filter(Held::hasData)
        .toList();
  }

  /** The file with exactly this name, which is local unless it has a scheme. */
  public static List<Input> file(String name, Stores stores) {
    try {
      return List.of(Input.of(name, FileContent.of(name, Location.parse(name), stores)));
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }

  /** Adds a local read to Hadoop's statistics, from which Spark takes a task's input size. */
  @SuppressWarnings("deprecation") // Spark reads these statistics, and not their successors.
  public static void countLocalRead(long bytes) {
    FileSystem.getStatistics("file", RawLocalFileSystem.class).incrementBytesRead(bytes);
  }

  /** A name without a scheme is on the default file system. */
  public static String qualify(String name, Configuration conf) {
    if (Location.hasScheme(name) || "file".equals(FileSystem.getDefaultUri(conf).getScheme())) {
      return name;
    }
    try {
      FileSystem fs = FileSystem.get(conf);
      return name.startsWith("/")
          ? fs.getUri() + name
          : Location.join(fs.getWorkingDirectory().toString(), name);
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }
}
