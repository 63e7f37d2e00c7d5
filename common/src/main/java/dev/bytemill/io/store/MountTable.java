package dev.bytemill.io.store;

import dev.bytemill.io.system.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The mounts that this process sees, as Linux lists them. All paths are canonical. */
final class MountTable {
  /** The mount that holds the root. It is not listed, and in a chroot nothing is mounted on it. */
  private static final Mount OUTSIDE = new Mount("", "", "", "");

  private record Mount(String id, String parent, String point, String type) {}

  /** A directory of one mount. Mounting something higher up hides what is mounted on it. */
  private record Place(String mount, String path) {}

  private final Map<Place, Mount> mounted = new HashMap<>();
  private final Set<String> points = new HashSet<>();

  /** For each directory that has a mount point somewhere below it, one such mount point. */
  private final Map<String, String> below = new HashMap<>();

  /** The table is empty where there is no /proc. */
  static MountTable read() throws IOException {
    try {
      return new MountTable(FileNames.decode(Files.readAllBytes(Path.of("/proc/self/mountinfo"))));
    } catch (NoSuchFileException e) {
      return new MountTable("");
    }
  }

  MountTable(String mountinfo) {
    List<Mount> mounts = mountinfo.lines().map(MountTable::parse).toList();
    Set<String> ids = mounts.stream().map(Mount::id).collect(Collectors.toSet());
    for (Mount mount : mounts) {
      boolean top = !ids.contains(mount.parent()) || mount.parent().equals(mount.id());
      mounted.put(new Place(top ? OUTSIDE.id() : mount.parent(), mount.point()), mount);
    }
    for (Mount mount : mounts) {
      Location point = new Location(mount.point());
      if (point.isLocal() && holding(point).equals(mount)) {
        points.add(mount.point());
        for (Location up = point; !up.parent().equals(up); up = up.parent()) {
          below.put(up.parent().text(), mount.point());
        }
      }
    }
  }

  private static Mount parse(String line) {
    List<String> fields = List.of(line.split(" ", -1));
    int separator = fields.indexOf("-");
    if (separator < 5 || separator + 1 == fields.size()) {
      return OUTSIDE;
    }
    String point =
        fields
            .get(4)
            .replace("\\040", " ")
            .replace("\\011", "\t")
            .replace("\\012", "\n")
            .replace("\\134", "\\");
    return new Mount(fields.get(0), fields.get(1), point, fields.get(separator + 1));
  }

  private Mount holding(Location path) {
    Mount mount = path.parent().equals(path) ? OUTSIDE : holding(path.parent());
    for (Mount over; (over = mounted.get(new Place(mount.id(), path.text()))) != null; ) {
      mount = over;
    }
    return mount;
  }

  boolean isEmpty() {
    return mounted.isEmpty();
  }

  boolean sameMount(Location a, Location b) {
    return holding(a).equals(holding(b));
  }

  /** The type of the file system that holds a path, such as ext4; empty if it is not listed. */
  String type(Location path) {
    return holding(path).type();
  }

  boolean isMountPoint(Location path) {
    return points.contains(path.text());
  }

  /** A mount point somewhere below a directory; null if there is none. */
  @Nullable String mountBelow(Location directory) {
    return below.get(directory.text());
  }
}
