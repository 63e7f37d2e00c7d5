package dev.bytemill.job.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Cursor;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.commit.Leftovers;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.ranged.GrowingFile;
import dev.bytemill.io.publish.stage.FolderLock;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.NativeFile;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.copy.CopyKernel;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Adds to the end of a local file, in place. Runs take turns by a lock on the file, and what one
 * has added stays only if the whole run succeeds. A record says where it began, for the rerun after
 * a kill.
 *
 * <p>Closing any channel of a file drops the process's lock on it. So whatever opens the file to
 * read it stays open until the run ends.
 */
final class Append {
  private static final String NOTE = "append ";
  private static final long POLL_NANOS = 20_000_000;

  private final Target target;
  private final Path path;
  private final Publisher publisher;
  private final FileChannel channel;
  private final boolean created;
  private final List<Closeable> readers = new ArrayList<>();
  private @Nullable GrowingFile file;

  private Append(Target target, Publisher publisher) throws IOException {
    this.target = target;
    this.path = target.location().path();
    this.publisher = publisher;
    this.created = Stores.LOCAL.stat(target.location()) == null;
    // With O_APPEND, nothing that another program appends meanwhile is written over.
    this.channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  /** Waits for its turn, and opens the target for a source. */
  static Append open(Target target, Input source, Publisher publisher, Consumer<String> warnings)
      throws IOException {
    Append append = new Append(target, publisher);
    publisher.atEnd(append::end);
    // The run before this one removes a file that it made, if it fails.
    return append.lock()
        ? append.begin(source, warnings)
        : open(target, source, publisher, warnings);
  }

  private boolean lock() throws IOException {
    String opened = identity();
    while (!FolderLock.tryLock(channel)) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    return !opened.isEmpty() && opened.equals(identity());
  }

  private String identity() throws IOException {
    try {
      return Files.getAttribute(path, "unix:ino").toString();
    } catch (NoSuchFileException e) {
      return "";
    }
  }

  private Append begin(Input source, Consumer<String> warnings) throws IOException {
    Leftovers leftovers = publisher.leftovers(target);
    String file = identity() + " ";
    for (String note : leftovers.notes(NOTE + file)) {
      String[] words = note.split(" ", -1);
      long start =
          words.length == 2 && words[0].matches("\\d{1,18}")
              ? Long.parseLong(words[0])
              : Long.MAX_VALUE;
      String tail =
          target.name()
              + ": its bytes from offset "
              + start
              + " on follow an append that did not finish";
      if (start < channel.size() && !words[1].equals(publisher.command())) {
        warnings.accept(tail + "; they stay, and a rerun of that one would add them again");
      } else if (start < channel.size() && isStartOf(source, start)) {
        channel.truncate(start);
        warnings.accept(tail + "; they are written again");
      } else if (start < channel.size()) {
        throw Failure.output(
            tail
                + ", and cannot be matched with the source; look at them, then remove them with"
                + " truncate -s "
                + start
                + ", or keep them by deleting the file .bytemill-*.commit beside it");
      }
    }
    this.file = new GrowingFile(channel, channel.size(), false);
    boolean recorded = !leftovers.blind();
    try {
      leftovers.store(List.of(NOTE + file + channel.size() + " " + publisher.command()));
    } catch (AccessDeniedException e) {
      recorded = false; // A user may append to a file in a directory that is closed to them.
    }
    if (!recorded) {
      warnings.accept(
          target.name()
              + ": its directory is closed to you, so a rerun cannot know of a killed append, and"
              + " would add the bytes again");
    }
    return this;
  }

  GrowingFile file() {
    return requireNonNull(file);
  }

  /** The length and the CRC32C of what was added, as the disk has it. */
  CopyKernel.Copied readBack() throws IOException {
    NativeFile cached = NativeFile.open(target.location());
    if (cached != null) {
      readers.add(cached);
      cached.dropCache();
    }
    CRC32C crc = new CRC32C();
    InputStream added = from(file().base());
    long bytes = 0;
    // Another program may have appended after it.
    while (true) {
      byte[] block = added.readNBytes((int) Math.min(1 << 20, file().written() - bytes));
      if (block.length == 0) {
        break;
      }
      bytes += block.length;
      crc.update(block);
    }
    return new CopyKernel.Copied(bytes, (int) crc.getValue(), List.of());
  }

  private InputStream from(long start) throws IOException {
    FileChannel reading = FileChannel.open(path);
    readers.add(reading);
    return Channels.newInputStream(reading.position(start));
  }

  /** Whether the file holds, from an offset to its end, nothing but the first bytes of a source. */
  private boolean isStartOf(Input source, long start) throws IOException {
    if (source.content().driverOnly()) {
      return false;
    }
    InputStream tail = from(start);
    try (InputStream in = new Cursor(source, source.start(), publisher.stores())) {
      for (byte[] added = tail.readNBytes(1 << 16);
          added.length > 0;
          added = tail.readNBytes(1 << 16)) {
        if (!Arrays.equals(added, in.readNBytes(added.length))) {
          return false;
        }
      }
      return true;
    }
  }

  private void end(boolean succeeded) throws IOException {
    try {
      if (!succeeded && file != null && file.takeBack()) {
        if (created && file.base() == 0) {
          Stores.LOCAL.delete(target.location());
        }
        publisher.leftovers(target).withdraw();
      }
    } finally {
      readers.forEach(Staging::tidy);
      Staging.tidy(channel); // Its bytes were forced to disk before the run could succeed.
    }
  }
}
