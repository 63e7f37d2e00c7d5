package dev.bytemill.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.RangeStream;
import dev.bytemill.io.publish.Part;
import dev.bytemill.io.store.Entry;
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
final class Segments implements AutoCloseable {
  static final int FORMAT_VERSION = 1;
  static final int HEADER = 16;
  private static final byte[] MAGIC = "BYTEMILL".getBytes(US_ASCII);
  private static final String SUFFIX = ".segment";

  private final String name;
  private final Location folder;
  private final Stores stores;
  private @Nullable Entry current;
  private @Nullable ByteSource source;

  Segments(String name, Location folder, Stores stores) {
    this.name = name;
    this.folder = folder;
    this.stores = stores;
  }

  List<Entry> list() throws IOException {
    return stores.of(folder).list(folder).stream()
        .filter(entry -> entry.location().name().endsWith(SUFFIX))
        .toList();
  }

  /** Writes encoded notes durably. */
  Location write(ByteArrayOutputStream notes) throws IOException {
    Location file = folder.child(Part.uniqueName() + SUFFIX);
    try (OutputStream out = stores.of(folder).create(file)) {
      out.write(header(FORMAT_VERSION));
      notes.writeTo(out);
    }
    stores.of(folder).sync(folder);
    return file;
  }

  private static byte[] header(int version) {
    ByteBuffer header = ByteBuffer.allocate(HEADER).put(MAGIC).putInt(version);
    return header.putInt(Note.crc(header.array(), header.position())).array();
  }

  /** Hands over a segment's notes with their positions, and says whether all of it was sound. */
  boolean read(Entry segment, ObjLongConsumer<Note> notes) throws IOException {
    InputStream in =
        new BufferedInputStream(new RangeStream(open(segment), 0, segment.size()), 64 * 1024);
    byte[] header = Arrays.copyOf(in.readNBytes(HEADER), HEADER);
    int version = ByteBuffer.wrap(header).getInt(MAGIC.length);
    if (!Arrays.equals(header, header(version))) {
      return false;
    }
    if (version != FORMAT_VERSION) {
      throw Failure.data(
          name
              + ": the checkpoint has format version "
              + version
              + ", and this Bytemill reads "
              + FORMAT_VERSION
              + "; upgrade, or name another directory");
    }
    long position = HEADER;
    for (Note note = Note.read(in); note != null; note = Note.read(in)) {
      notes.accept(note, position);
      position += note.size();
    }
    return position == segment.size();
  }

  Note readAt(Entry segment, long position) throws IOException {
    Note note = Note.read(new RangeStream(open(segment), position, segment.size()));
    if (note == null) {
      throw new IOException("an entry changed while the job ran; run again");
    }
    return note;
  }

  private ByteSource open(Entry segment) {
    if (source == null || !segment.equals(current)) {
      close();
      source = new FileContent(name, segment).open(stores);
      current = segment;
    }
    return source;
  }

  void delete(Entry segment) throws IOException {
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
