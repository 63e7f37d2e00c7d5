package dev.bytemill.launcher;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** All that lies below a folder at one time, by relative path. */
record Snapshot(SortedMap<String, Entry> entries) {
  private static final String HIDDEN = "(.*/)?\\.bytemill-.*";

  /** What a name stands for. */
  enum Kind {
    ABSENT,
    FILE,
    FOLDER,
    LINK
  }

  /**
   * One name.
   *
   * @param content a file's bytes, one to a character, or what a symbolic link says
   * @param firstName the first visible name of the same file, which shows hard links
   */
  record Entry(Kind kind, String content, int mode, String firstName) {
    static final Entry ABSENT = new Entry(Kind.ABSENT, "", 0, "");

    boolean hasContentOf(Entry other) {
      return kind == other.kind && content.equals(other.content);
    }

    @Override
    public String toString() {
      return kind == Kind.ABSENT
          ? "absent"
          : "%s %s of %d bytes (hash %x), mode %o"
              .formatted(kind, firstName, content.length(), content.hashCode(), mode);
    }
  }

  static Snapshot of(Path folder) {
    SortedMap<String, Entry> entries = new TreeMap<>();
    Map<Object, String> firstNames = new HashMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.skip(1).sorted().toList()) {
        // Under a checkpoint, the name of a part has a random suffix.
        String name =
            folder.relativize(path).toString().replaceFirst("^(t/part-\\d+)-\\p{XDigit}{32}", "$1");
        Map<String, Object> unix = Files.readAttributes(path, "unix:ino,mode", NOFOLLOW_LINKS);
        String first =
            name.matches(HIDDEN) ? name : firstNames.computeIfAbsent(unix.get("ino"), key -> name);
        entries.put(name, entry(path, (int) unix.get("mode") & 07777, first));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Snapshot(entries);
  }

  private static Entry entry(Path path, int mode, String first) throws IOException {
    if (Files.isSymbolicLink(path)) {
      return new Entry(Kind.LINK, Files.readSymbolicLink(path).toString(), mode, first);
    }
    return Files.isDirectory(path)
        ? new Entry(Kind.FOLDER, "", mode, first)
        : new Entry(Kind.FILE, content(path), mode, first);
  }

  /** Parquet's footer lists encodings in an order that varies, so its bytes are sorted. */
  private static String content(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    if (new String(bytes, ISO_8859_1).matches("(?s)PAR1.{4,}PAR1")) {
      int end = bytes.length - 8;
      Arrays.sort(bytes, end - ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).getInt(end), end);
    }
    return new String(bytes, ISO_8859_1);
  }

  Entry get(String name) {
    return entries.getOrDefault(name, Entry.ABSENT);
  }

  /** The names of Bytemill's working files, without what lies in them. */
  List<String> hidden() {
    return entries.keySet().stream()
        .filter(name -> name.matches(HIDDEN) && !name.matches(HIDDEN + "/.*"))
        .toList();
  }

  /** Without working files, and without the names that fit an expression. */
  Snapshot visibleBut(String names) {
    SortedMap<String, Entry> rest = new TreeMap<>(entries);
    rest.keySet().removeIf(name -> name.matches(HIDDEN) || name.matches(names));
    return new Snapshot(rest);
  }

  /** The contents of a visible or hidden folder, and of all below it, by the names from there. */
  Map<String, String> contents(String folder) {
    Map<String, String> contents = new TreeMap<>();
    entries.forEach(
        (name, entry) -> {
          if ((name + "/").startsWith(folder + "/")) {
            contents.put(name.substring(folder.length()), entry.kind() + entry.content());
          }
        });
    return contents;
  }

  /** Every name that this or another snapshot has. */
  Stream<String> namesWith(Snapshot other) {
    TreeSet<String> names = new TreeSet<>(entries.keySet());
    names.addAll(other.entries.keySet());
    return names.stream();
  }

  /** A line for each name that differs in bytes, mode or links. */
  List<String> differencesFrom(Snapshot right) {
    return namesWith(right)
        .filter(name -> !Objects.equals(get(name), right.get(name)))
        .map(name -> name + " is " + get(name) + ", not " + right.get(name))
        .toList();
  }
}
