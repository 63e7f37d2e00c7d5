package dev.bytemill.io.publish;

import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a directory of parts holds, itself and in its {@code key=value} folders. Paths are relative.
 *
 * @param files everything but those folders, so also any other directory
 */
record PartTree(SortedMap<String, FileEntry> files, SortedSet<String> folders) {
  static final String SUCCESS = "_SUCCESS";

  private static final String OWN =
      "part-\\d{5,}(-\\p{XDigit}{32})?\\.(bin|txt|csv|jsonl|parquet)|" + SUCCESS;
  private static final Pattern OWN_FILE = Pattern.compile(OWN + "|\\.(" + OWN + ")\\.crc");
  private static final Pattern PARTITION = Pattern.compile("[^=]+=[^=]+");

  static PartTree empty() {
    return new PartTree(new TreeMap<>(), new TreeSet<>());
  }

  static PartTree list(Store store, Location root) throws IOException {
    PartTree tree = empty();
    for (List<String> level = List.of(""); !level.isEmpty(); ) {
      List<List<FileEntry>> listings =
          Parallel.map(level, path -> store.list(path.isEmpty() ? root : root.child(path)));
      List<String> next = new ArrayList<>();
      for (int i = 0; i < level.size(); i++) {
        for (FileEntry entry : listings.get(i)) {
          String name = entry.location().name();
          String path = Location.join(level.get(i), name);
          if (entry.isDirectory() && !entry.link() && PARTITION.matcher(name).matches()) {
            next.add(path);
          } else {
            tree.files.put(path, entry);
          }
        }
      }
      tree.folders.addAll(next);
      level = next;
    }
    return tree;
  }

  /** All of a path before its last name, with the slash. */
  static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  /** The folders that lead to some files, each before those in it. */
  static List<String> foldersOf(Collection<String> paths) {
    SortedSet<String> folders = new TreeSet<>();
    for (String path : paths) {
      for (int end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1)) {
        folders.add(path.substring(0, end));
      }
    }
    return List.copyOf(folders);
  }

  boolean isWhole() {
    return files.containsKey(SUCCESS);
  }

  /** The path of something that Bytemill did not write, if there is any. */
  @Nullable String foreign() {
    for (Map.Entry<String, FileEntry> file : files.entrySet()) {
      FileEntry entry = file.getValue();
      if (entry.isDirectory() || !OWN_FILE.matcher(entry.location().name()).matches()) {
        return file.getKey();
      }
    }
    return null;
  }

  /** The different lists of keys in the paths of data files. Hidden names do not count. */
  List<List<String>> keys() {
    return files.entrySet().stream()
        .filter(file -> !file.getValue().location().name().matches("(?s)[._].*"))
        .map(file -> folderOf(file.getKey()))
        .distinct()
        .map(
            folder ->
                Arrays.stream(folder.split("/"))
                    .filter(name -> !name.isEmpty())
                    .map(name -> name.substring(0, name.indexOf('=')))
                    .toList())
        .distinct()
        .toList();
  }
}
