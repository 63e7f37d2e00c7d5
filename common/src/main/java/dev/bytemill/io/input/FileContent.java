package dev.bytemill.io.input;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/**
 * A file or block device of known size, as it was when it was listed.
 *
 * @param growing whether bytes may be added to it while it is read
 */
public record FileContent(String name, FileEntry file, boolean growing) implements Content {
  public FileContent(String name, FileEntry file) {
    this(name, file, false);
  }

  /** The same input, of which a local file may grow while it is read, as a log does. */
  public static Input mayGrow(Input input) {
    return input.content() instanceof FileContent content && content.file.location().isLocal()
        ? input.withContent(new FileContent(content.name, content.file, true))
        : input;
  }

  /** The file that is at a location now. */
  public static FileContent of(String name, Location location, Stores stores) throws IOException {
    FileEntry file = stores.of(location).stat(location);
    if (file == null) {
      throw new NoSuchFileException(name);
    }
    return new FileContent(name, file);
  }

  @Override
  public boolean hostBound() {
    return file.type() == FileEntry.Type.DEVICE;
  }

  @Override
  public long size() {
    return file.size();
  }

  @Override
  public ByteSource open(Stores stores) {
    Store store = stores.of(file.location());
    try {
      return new FileSource(name, file, growing, store, store.open(file));
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new Failure(
          Failure.Kind.UNREADABLE,
          name
              + ": it was listed, but a task cannot find it; either it was removed, or this path is"
              + " not shared with the executors (use a shared mount, HDFS or S3)",
          e);
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }

  @Override
  public @Nullable String identity() {
    if (file.type() != FileEntry.Type.FILE) {
      return null;
    }
    return String.join(
        "\0",
        file.location().text(),
        Long.toString(file.size()),
        Long.toString(file.modified()),
        file.location().isLocal() ? changeTime() : file.etag());
  }

  /**
   * A local file's stand-in for an etag: it moves even when a tool puts the modification time back.
   */
  private String changeTime() {
    try {
      return Files.getAttribute(file.location().path(), "unix:ctime").toString();
    } catch (NoSuchFileException e) {
      return ""; // It has gone, which its reader will report.
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }
}
