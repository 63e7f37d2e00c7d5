package dev.bytemill.format.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Cursor;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads pieces of an input for a format's parser, and collects what the parser finds. Offsets count
 * from the input's start.
 */
final class HeaderReader implements AutoCloseable {
  /** No table that is read at once may be larger, whatever a header claims. */
  private static final int MAX_READ = 64 << 20;

  private static final int MAX_REGIONS = 250_000;
  private static final int START = 8192;

  private final Input input;
  private final Stores stores;
  private final Consumer<String> warnings;
  private final long size;
  private final byte[] start;
  private final List<Region> regions = new ArrayList<>();
  private ByteSource source;
  private long reached;
  private long bytesRead;

  HeaderReader(Input input, Stores stores, Consumer<String> warnings) {
    if (input.content().driverOnly()) {
      throw Failure.usage(
          input.name()
              + ": headers lie all over a file, and a pipe can be read only once; copy it to a file"
              + " first");
    }
    this.input = input;
    this.stores = stores;
    this.warnings = warnings;
    this.size = input.sized() ? input.length() : measure(input, stores);
    this.source = input.content().open(stores);
    try {
      this.start = fetch(0, (int) Math.min(size, START));
    } catch (Failure e) {
      source.close();
      throw e;
    }
  }

  private static long measure(Input input, Stores stores) {
    try (Cursor all = new Cursor(input, 0, stores)) {
      return all.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw Failure.reading(input.name(), e);
    }
  }

  long size() {
    return size;
  }

  /** A block device's own sector size, where Linux tells it; otherwise 512. */
  int sectorSize() {
    FileEntry file = input.content().file();
    try {
      return file == null || file.type() != FileEntry.Type.DEVICE
          ? 512
          : Integer.parseInt(
              Files.readString(
                      Path.of("/sys/class/block")
                          .resolve(file.location().path().toRealPath().getFileName())
                          .resolve("queue/logical_block_size"))
                  .strip());
    } catch (NoSuchFileException | AccessDeniedException e) {
      return 512; // A partition has no such file, and a container may hide it.
    } catch (IOException e) {
      throw Failure.reading(input.name(), e);
    }
  }

  /** Whether the bytes at an offset are those of a Latin-1 text. */
  boolean has(long offset, String magic) {
    return holds(offset, magic.length())
        && new String(bytes(offset, magic.length(), magic), ISO_8859_1).equals(magic);
  }

  boolean holds(long offset, long length) {
    return offset >= 0 && length >= 0 && offset <= size && length <= size - offset;
  }

  /** Some bytes, which must all be there; {@code what} is their name in a message. */
  byte[] bytes(long offset, long length, String what) {
    if (!holds(offset, length)) {
      throw damaged(
          what + " of " + length + " bytes", offset, "reaches past the end (" + end() + ")");
    }
    if (length > MAX_READ) {
      throw damaged(what, offset, "claims " + length + " bytes, and the limit is 64 MiB");
    }
    return offset + length <= start.length
        ? Arrays.copyOfRange(start, (int) offset, (int) (offset + length))
        : fetch(offset, (int) length);
  }

  private byte[] fetch(long offset, int length) {
    if (!input.sized() && offset < reached) {
      source.close();
      source = input.content().open(stores);
    }
    byte[] bytes = new byte[length];
    if (source.fill(inFile(offset), bytes, 0, length) < length) {
      throw damaged("the data", offset, "ends sooner than it did before");
    }
    reached = offset + length;
    bytesRead += length;
    return bytes;
  }

  /** The product of two counts that are not negative, or a value past any end if that overflows. */
  static long times(long a, long b) {
    return a == 0 || b <= Long.MAX_VALUE / a ? a * b : Long.MAX_VALUE;
  }

  long inFile(long offset) {
    return Math.min(offset, Long.MAX_VALUE - input.start()) + input.start();
  }

  long end() {
    return inFile(size);
  }

  Failure damaged(String what, long offset, String problem) {
    return Failure.data(
        ("%s: %s at offset %s %s; the file is cut short or damaged, so look at it with dump, and"
                + " use --offset")
            .formatted(input.name(), what, inFile(offset), problem));
  }

  void warn(String text) {
    warnings.accept(input.name() + ": " + text);
  }

  /** The details of a region, in the order in which they are shown. */
  record Details(Map<String, Object> values) {
    Details with(String key, Object value) {
      values.put(key, value);
      return this;
    }
  }

  /** Notes a region, to which the caller adds any details. The whole structure comes first. */
  Details add(String kind, @Nullable String name, long offset, long length) {
    if (regions.size() == MAX_REGIONS) {
      throw damaged("the region", offset, "is one more than the limit of " + MAX_REGIONS);
    }
    Map<String, Object> map = new LinkedHashMap<>();

    regions.add(
        name == null ? 0 : regions.size(), new Region(kind, name, inFile(offset), length, map));
    return new Details(map);
  }

  Inspection finish() {
    source.verify();
    return new Inspection(input, regions, end(), bytesRead);
  }

  @Override
  public void close() {
    source.close();
  }
}
