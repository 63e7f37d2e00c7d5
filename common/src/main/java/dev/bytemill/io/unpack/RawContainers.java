package dev.bytemill.io.unpack;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.image.ContainerKind;
import dev.bytemill.io.image.SplitRaw;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notices containers that a job is about to read as raw bytes. */
public final class RawContainers {
  /** Among more files than this, a look at each would cost as much as reading the small ones. */
  private static final int FEW_FILES = 1000;

  private static final long SMALL_FILE = 256 * 1024;
  private static final Set<String> SUFFIXES =
      Set.of(
          "e01", "s01", "ex01", "l01", "qcow2", "qcow", "vmdk", "vhd", "vhdx", "vdi", "dmg", "ova",
          "tar", "zip", "jar", "7z", "rar");

  private RawContainers() {}

  /** Whether a name ends as those of containers do. */
  static boolean isNamedSo(String name) {
    int dot = name.lastIndexOf('.');
    return dot > name.lastIndexOf('/')
        && SUFFIXES.contains(name.substring(dot + 1).toLowerCase(Locale.ROOT));
  }

  /**
   * One warning for all containers among some inputs; null if there is none. {@code option} is how
   * to ask for unpacking.
   */
  public static @Nullable String warning(List<Input> inputs, Stores stores, String option) {
    List<Input> likely = new ArrayList<>();
    for (Input input : inputs) {
      Content content = input.content();
      // A member that was named is not looked at, since reaching it may take a pass over its
      // archive.
      if (content.size() > 0
          && content.file() != null
          && (inputs.size() <= FEW_FILES
              || content.size() >= SMALL_FILE
              || isNamedSo(input.name())
              || SplitRaw.width(input.name()) > 0)) {
        likely.add(Input.of(input.name(), content));
      }
    }
    Unpacker unpacker = new Unpacker(stores, null, file -> {});
    List<String> found =
        Parallel.compute(likely, file -> describe(file, unpacker)).stream()
            .filter(text -> !text.isEmpty())
            .toList();
    if (found.isEmpty()) {
      return null;
    }
    return found.get(0)
        + (found.size() > 1 ? ", and " + (found.size() - 1) + " more input(s) are containers" : "")
        + "; raw bytes are read, at their own offsets, unless you add "
        + option;
  }

  /** Empty for a file that is no container. */
  private static String describe(Input file, Unpacker unpacker) {
    ContainerKind kind;
    try {
      kind =
          SplitRaw.isAnySegment(file, unpacker.neighbours(file))
              ? ContainerKind.SPLIT
              : kind(file, unpacker.stores);
    } catch (Failure e) {
      return ""; // The job reports a file that cannot be read.
    }
    return kind == null
        ? ""
        : file.name()
            + ": it is a container ("
            + kind.title()
            + (kind.tool() == null ? ")" : ", which " + kind.tool() + " converts)");
  }

  /** The kind of a whole file, from one look at each of its ends; null if it is no container. */
  public static @Nullable ContainerKind kind(Input file, Stores stores) {
    try (ByteSource source = file.content().open(stores)) {
      byte[] head = new byte[(int) Math.min(file.end(), ContainerKind.PROBE)];
      // On a remote store, the end costs another request.
      byte[] tail =
          new byte
              [ContainerKind.hasCheapEnd(file)
                      && (!file.content().remote() || isNamedSo(file.name()))
                  ? ContainerKind.PROBE
                  : 0];
      source.fill(0, head, 0, head.length);
      source.fill(file.end() - tail.length, tail, 0, tail.length);
      return ContainerKind.of(head, tail, file.end());
    }
  }
}
