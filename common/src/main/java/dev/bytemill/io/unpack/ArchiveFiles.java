package dev.bytemill.io.unpack;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.archive.Member;
import dev.bytemill.io.image.Neighbours;
import dev.bytemill.io.input.Input;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;

/** The regular members of one archive, as images among them see each other. */
final class ArchiveFiles {
  private final Map<String, NavigableMap<String, Input>> byFolder = new HashMap<>();

  /** As when it is extracted, a later member hides an earlier one of its name. */
  void add(Member member) {
    byFolder
        .computeIfAbsent(folder(member.path()), name -> new TreeMap<>())
        .put(
            member.path().substring(folder(member.path()).length()),
            requireNonNull(member.seekable()));
  }

  private static String folder(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  Neighbours around(String path) {
    String folder = folder(path);
    return new Neighbours() {
      private NavigableMap<String, Input> files() {
        return byFolder.getOrDefault(folder, Collections.emptyNavigableMap());
      }

      @Override
      public NavigableSet<String> names() {
        return files().navigableKeySet();
      }

      @Override
      public Input get(String name) {
        return requireNonNull(files().get(name));
      }

      @Override
      public Located follow(String reference, Input image, long offset) {
        String below = StoredNeighbours.resolved(reference.replace('\\', '/'));
        Input file =
            byFolder
                .getOrDefault(folder(folder + below), Collections.emptyNavigableMap())
                .get(below.substring(folder(below).length()));
        if (file == null || below.startsWith("../")) {
          throw Failure.unreadable(
              "%s: at offset %s it names the file %s, which is not beside it in the archive; extract the image, and give --backing-dir"
                  .formatted(image.name(), offset, reference));
        }
        return new Located(file, around(folder + below));
      }
    };
  }
}
