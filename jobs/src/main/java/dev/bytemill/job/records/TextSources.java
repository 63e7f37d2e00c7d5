package dev.bytemill.job.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.ByteOrderMark;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Cursor;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Permissions;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.job.runner.EngineChooser;
import dev.bytemill.output.parquet.ParquetLines;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Brings the sources of {@code encode} into the one form that tasks can split: a file of UTF-8. A
 * pipe, compressed data, other encodings and Parquet are first converted, on the driver, into a
 * scratch file.
 */
final class TextSources {
  private final Publisher publisher;
  private final Stores stores;
  private final EngineChooser engines;
  private @Nullable Staging scratch;

  TextSources(Publisher publisher, EngineChooser engines) {
    this.publisher = publisher;
    this.stores = publisher.stores();
    this.engines = engines;
  }

  /** A source as text, and its format. Parquet has become JSON Lines. */
  record Text(Input input, RowFormat format) {}

  /** A byte-order mark counts for more than the character set that is given. */
  Text open(Input source, @Nullable RowFormat format, @Nullable Charset given) {
    Input input = source.sized() ? source : converted(source, out -> copy(source, out));
    byte[] head = new byte[(int) Math.min(4096, input.length())];
    try (ByteSource bytes = input.content().open(stores)) {
      bytes.fill(input.start(), head, 0, head.length);
    }
    ByteOrderMark mark = ByteOrderMark.of(head);
    String start = new String(head, ISO_8859_1);
    if (format == RowFormat.PARQUET
        || (format == null && start.matches("(?s)PAR1[\\x15\\x19].*"))) {
      return new Text(
          converted(input, out -> ParquetLines.convert(input, stores, out)), RowFormat.PARQUET);
    } else if (mark != null) {
      return open(input.slice(mark.length(), Long.MAX_VALUE), format, mark.charset());
    }
    boolean wide = start.matches("(?s)([^\0]\0){2}.*|(\0[^\0]){2}.*");
    Charset charset = given != null ? given : !wide ? UTF_8 : head[0] == 0 ? UTF_16BE : UTF_16LE;
    if (wide && charset.name().equals("UTF-16")) {
      return open(input, format, null); // Without a mark, the NULs tell the byte order.
    } else if (!charset.equals(UTF_8)) {
      return open(converted(input, out -> transcode(input, charset, out)), format, UTF_8);
    }
    boolean json = start.isBlank() || start.stripLeading().startsWith("{");
    return new Text(input, format != null ? format : json ? RowFormat.JSONL : RowFormat.CSV);
  }

  private void copy(Input source, OutputStream out) throws IOException {
    try (Cursor in = new Cursor(source, 0, stores)) {
      in.transferTo(out);
    }
  }

  private void transcode(Input source, Charset charset, OutputStream out) throws IOException {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    CharBuffer chars =
        CharBuffer.allocate((int) Math.ceil(bytes.capacity() * decoder.maxCharsPerByte()));
    Writer text = new OutputStreamWriter(out, UTF_8);
    long offset = source.start();
    long line = 1;
    try (Cursor in = new Cursor(source, 0, stores)) {
      for (boolean last = false; !last; bytes.compact()) {
        int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
        last = read < 0;
        bytes.position(bytes.position() + Math.max(0, read)).flip();
        CoderResult result = decoder.decode(bytes, chars.clear(), last);
        if (last && !result.isError()) {
          decoder.flush(chars);
        }
        offset += bytes.position();
        for (int i = 0; i < chars.position(); i++) {
          line += chars.get(i) == '\n' ? 1 : 0;
        }
        if (result.isError()) {
          throw Failure.data(
              ("%s: line %s, offset %s: the byte %s is not valid %s; name the file's encoding with"
                      + " --from-charset")
                  .formatted(
                      source.name(),
                      line,
                      offset,
                      HexFormat.of().withUpperCase().toHexDigits(bytes.get()),
                      charset));
        }
        text.write(chars.array(), 0, chars.position());
      }
    }
    text.flush();
  }

  private Input converted(Input source, Parallel.Action<OutputStream> conversion) {
    Location folder = Location.of(engines.scratchFolder());
    try {
      scratch = scratch != null ? scratch : publisher.stage(folder, "encode", null);
      Stores.LOCAL.setPermissions(scratch.folder(), new Permissions(0700, null, null));
      Location file = scratch.folder().child(PartFile.uniqueName());
      try (OutputStream out =
          new BufferedOutputStream(Files.newOutputStream(file.path()), 1 << 16)) {
        conversion.on(out);
      }
      engines.leaveSpark();
      return Input.of(source.name(), FileContent.of(source.name(), file, stores));
    } catch (IOException e) {
      throw Failure.data(
          "%s: cannot convert it into %s: %s; check the file, and spark.local.dir"
              .formatted(source.name(), folder, Failure.reason(e)));
    }
  }
}
