package dev.bytemill.io.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.io.system.LocalFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads the small text files that describe a job, as editors really save them.
 *
 * @param opened hears of each file before it is read
 * @param warnings hears of what a parser finds doubtful in a file
 */
public record TextFile(Stores stores, Consumer<Input> opened, Consumer<String> warnings) {
  /** Above a pattern file of 100,000 long lines in UTF-16. */
  private static final int MAX_BYTES = 128 << 20;

  public TextFile(Stores stores) {
    this(stores, input -> {}, warning -> {});
  }

  /** The same, for reading files again whose warnings have been given. */
  public TextFile quiet() {
    return new TextFile(stores, opened, warning -> {});
  }

  public void warn(String warning) {
    warnings.accept(warning);
  }

  /** The lines of a file in UTF-8, or in UTF-16 or UTF-32 with a byte-order mark. */
  public List<String> lines(String name) {
    return decode(name, bytes(name), false).lines().toList();
  }

  public boolean exists(String name) {
    try {
      Location location = Location.parse(name);
      FileEntry entry = stores.of(location).stat(location);
      return entry != null && !entry.isDirectory();
    } catch (IOException e) {
      if (LocalFiles.leadsNowhere(e)) {
        return false;
      }
      throw Failure.reading(name, e);
    }
  }

  /**
   * The lines of a list, and whether they ended in NUL, so that no character in them is escaped.
   */
  public record NameList(List<String> lines, boolean nulEnded) {}

  /** As {@link #lines}, for a file that names other files, whose names may have any bytes. */
  public NameList linesWithFileNames(String name) {
    byte[] bytes = bytes(name);
    // In UTF-16 or UTF-32, one of the first two bytes of ASCII is NUL.
    boolean nulEnded =
        bytes.length > 2 && bytes[bytes.length - 1] == 0 && bytes[0] > 0 && bytes[1] > 0;
    return new NameList(
        nulEnded
            ? List.of(FileNames.decode(bytes).split("\0", 0))
            : decode(name, bytes, true).lines().toList(),
        nulEnded);
  }

  /**
   * The lines of source code. Only its comments can hold anything but ASCII, so bytes that are not
   * UTF-8 do no harm. EBCDIC is read too, with line ends or as cards of 80 columns.
   */
  public List<String> sourceLines(String name) {
    byte[] bytes = bytes(name);
    if (IntStream.range(0, bytes.length).filter(i -> bytes[i] == '@').count() * 8 <= bytes.length) {
      return decode(name, bytes, true).lines().toList();
    }
    String text = new String(bytes, Charset.forName("IBM037")).replace('\u0085', '\n');
    return text.contains("\n")
        ? text.lines().toList()
        : List.of(text.split("(?s)(?<=\\G.{80})", 0));
  }

  private byte[] bytes(String name) {
    List<Input> inputs = new Lister(stores, NameFilter.ALL, Lister.STRICT).list(List.of(name));
    if (inputs.size() != 1 || !inputs.get(0).name().equals(name)) {
      throw Failure.usage(name + ": expected one text file, not a directory or a glob");
    }
    Input input = inputs.get(0);
    opened.accept(input);
    try (ByteSource source = input.content().open(stores)) {
      byte[] bytes =
          new RangeStream(source, 0, input.end())
              .readNBytes(input.sized() && input.end() > MAX_BYTES ? 0 : MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES || (input.sized() && input.end() > MAX_BYTES)) {
        throw Failure.usage(name + ": a text file may have at most 128 MiB; is it the right file?");
      }
      return bytes;
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }

  private static String decode(String name, byte[] bytes, boolean keepRawBytes) {
    ByteOrderMark mark = ByteOrderMark.of(bytes);
    ByteBuffer buffer = ByteBuffer.wrap(bytes).position(mark == null ? 0 : mark.length());
    Charset charset = mark == null ? UTF_8 : mark.charset();
    String text;
    try {
      text =
          keepRawBytes && mark == null
              ? FileNames.decode(bytes)
              : charset.newDecoder().decode(buffer).toString();
    } catch (CharacterCodingException e) {
      throw Failure.usage(
          "%s: the bytes at offset %s are not valid %s; save the file as UTF-8"
              .formatted(name, buffer.position(), charset));
    }
    if (text.indexOf(0) >= 0) {
      throw Failure.usage(
          name
              + ": it holds NUL bytes, so it is binary or UTF-16 without a byte-order mark; save it"
              + " as UTF-8");
    }
    // Files that were joined end to end carry a mark at the start of each part.
    return text.replaceAll("(?m)^\\x{FEFF}+", "");
  }
}
