package dev.bytemill.engine.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.RangeStream;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** The files of one job's checkpoint. Each is written once, under a new name, and never changed. */
final class SegmentFiles implements AutoCloseable {
  static final int FORMAT_VERSION = 1;
  static final int HEADER = 16;
  private static final byte[] MAGIC = "BYTEMILL".getBytes(US_ASCII);
  private static final String SUFFIX = ".segment";

  private final String name;
  private final Location folder;
  private final Stores stores;
  private @Nullable FileEntry current;
  private @Nullable ByteSource source;

  SegmentFiles(String name, Location folder, Stores stores) {
    this.name = name;
    this.folder = folder;
    this.stores = stores;
  }

  List<FileEntry> list() throws IOException {
    return stores.of(folder).list(folder).stream()
        .filter(entry -> entry.location().name().endsWith(SUFFIX))
        .toList();
  }

  /** Writes encoded entries durably. */
  Location write(ByteArrayOutputStream entries) throws IOException {
    Location file = folder.child(PartFile.uniqueName() + SUFFIX);
    try (OutputStream out = stores.of(folder).create(file)) {
      out.write(header(FORMAT_VERSION));
      entries.writeTo(out);
    }
    stores.of(folder).sync(folder);
    return file;
  }

  private static byte[] header(int version) {
    ByteBuffer header = ByteBuffer.allocate(HEADER).put(MAGIC).putInt(version);
    return header.putInt(CheckpointEntry.crc(header.array(), header.position())).array();
  }

  /** Hands over a segment's entries with their positions, and says whether all of it was sound. */
  boolean read(FileEntry segment, ObjLongConsumer<CheckpointEntry> entries) throws IOException {
    InputStream in =
        new BufferedInputStream(new RangeStream(open(segment), 0, segment.size()), 64 * 1024);
    byte[] header = Arrays.copyOf(in.readNBytes(HEADER), HEADER);
    int version = ByteBuffer.wrap(header).getInt(MAGIC.length);
    if (!Arrays.equals(header, header(version))) {
      return false;
    }
    if (version != FORMAT_VERSION) {
      throw Failure.data(
          ("%s: the checkpoint has format version %s, and this Bytemill reads %s; upgrade, or name"
                  + " another directory")
              .formatted(name, version, FORMAT_VERSION));
    }
    long position = HEADER;
    for (CheckpointEntry entry = CheckpointEntry.read(in);
        entry != null;
        entry = CheckpointEntry.read(in)) {
      entries.accept(entry, position);
      position += entry.size();
    }
    return position == segment.size();
  }

  CheckpointEntry readAt(FileEntry segment, long position) throws IOException {
    CheckpointEntry entry =
        CheckpointEntry.read(new RangeStream(open(segment), position, segment.size()));
    if (entry == null) {
      throw new IOException("an entry changed while the job ran; run again");
    }
    return entry;
  }

  private ByteSource open(FileEntry segment) {
    if (source == null || !segment.equals(current)) {
      close();
      source = new FileContent(name, segment).open(stores);
      current = segment;
    }
    return source;
  }

  void delete(FileEntry segment) throws IOException {
    close();
    stores.of(folder).delete(segment.location());
  }

  @Override
  public void close() {
    if (source != null) {
      source.close();
    }
    source = null;
  }
}
