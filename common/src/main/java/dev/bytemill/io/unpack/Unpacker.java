package dev.bytemill.io.unpack;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.archive.Member;
import dev.bytemill.io.compression.Unpacked;
import dev.bytemill.io.image.ContainerKind;
import dev.bytemill.io.image.Disk;
import dev.bytemill.io.image.Neighbours;
import dev.bytemill.io.image.SplitRaw;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.Lister;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.map.Parts;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Opens the disk images and archives among the inputs of one run. */
public final class Unpacker {
  final Stores stores;
  final @Nullable String backingDirectory;
  final Consumer<Input> opened;
  private final Map<String, Neighbours> directories = new ConcurrentHashMap<>();
  private final Map<String, Neighbours> aroundMembers = new ConcurrentHashMap<>();
  private final MemberNames memberNames = new MemberNames(this);

  /**
   * Makes one for a run.
   *
   * @param backingDirectory where images may name files, besides their own directories
   * @param opened hears of the files that are read besides those that are given to it
   */
  public Unpacker(Stores stores, @Nullable String backingDirectory, Consumer<Input> opened) {
    this.stores = stores;
    this.backingDirectory = backingDirectory;
    this.opened = opened;
  }

  /**
   * The members that a name such as {@code a.tar!/b} stands for, as they are; null if it is no such
   * name.
   */
  public @Nullable List<Input> members(String name) {
    List<Neighbours.Located> found = memberNames.find(name);
    if (found == null) {
      return null;
    }
    found.forEach(member -> aroundMembers.put(member.file().name(), member.neighbours()));
    return found.stream().map(Neighbours.Located::file).toList();
  }

  /**
   * What the files of some names hold. An archive in a directory is opened even if the filter does
   * not include it, since it may include some members.
   *
   * @param listed those files, as listed {@link NameFilter#withoutIncludes}
   */
  public List<Held> open(List<String> names, List<Input> listed, NameFilter filter) {
    if (!filter.hasIncludes()) {
      return open(listed, filter, file -> true);
    }
    Lister.Listener silent =
        new Lister.Listener() {
          @Override
          public void unreadable(String name, Failure failure) {}

          @Override
          public void passedOver(String name, String reason) {}

          @Override
          public @Nullable List<Input> lookUpElsewhere(String name) {
            return members(name);
          }
        };
    Set<String> wanted =
        new Lister(stores, filter, silent)
            .list(names).stream().map(Input::name).collect(Collectors.toSet());
    return open(listed, filter, file -> wanted.contains(file.name()));
  }

  /**
   * What some whole files hold, in order.
   *
   * @param filter chooses among members
   * @param wanted whether the filter takes a file itself; if not, only its members can be wanted
   */
  public List<Held> open(List<Input> files, NameFilter filter, Predicate<Input> wanted) {
    return Held.withoutSegments(
        files, Parallel.compute(files, file -> open(file, filter, wanted.test(file))));
  }

  private List<Held> open(Input file, NameFilter filter, boolean wanted) {
    if (file.content().driverOnly()) {
      return List.of(
          Held.of(
              Input.of(
                  file.name(), new PipeContent(file.name(), Unpacked.of(file, stores).content())),
              null));
    }
    boolean whole = wanted && filter.hasIncludes() && filter.acceptsPath(Neighbours.lastName(file));
    try (Parts parts = new Parts(stores)) {
      return new Opening(parts, file.name(), filter)
          .open(new Opening.Step(file, file, neighbours(file), null, 0, wanted, whole))
          .get();
    }
  }

  /** The files around a whole file, or around a member that was named. */
  Neighbours neighbours(Input file) {
    FileEntry entry = file.content().file();
    if (entry == null) {
      return Objects.requireNonNullElseGet(
          aroundMembers.get(file.name()), () -> new ArchiveFiles().around(""));
    }
    String prefix = file.name().substring(0, file.name().lastIndexOf('/') + 1);
    return directories.computeIfAbsent(
        prefix, name -> new StoredNeighbours(prefix, entry.location().parent(), this));
  }

  /** What a whole file is as a container, without opening what it holds; null if it is none. */
  public @Nullable Outline outline(Input file) {
    try (Parts parts = new Parts(stores)) {
      Neighbours neighbours = neighbours(file);
      ContainerKind kind =
          SplitRaw.isAnySegment(file, neighbours)
              ? ContainerKind.SPLIT
              : ContainerKind.of(parts.of(file));
      if (kind == null) {
        return null;
      }
      List<Member> members = new ArrayList<>();
      try {
        if (kind.isArchive()) {
          new Archives(parts, file.name()).list(kind, file, members::add);
        }
        Disk disk =
            kind.isArchive() || kind.tool() != null
                ? null
                : Disk.open(kind, new Neighbours.Located(file, neighbours), parts);
        return new Outline(kind, disk, members, null);
      } catch (Failure e) {
        return new Outline(kind, null, members, e.getMessage());
      }
    }
  }

  /**
   * A container as {@code inspect} shows it.
   *
   * @param problem why it could not be opened, or not listed to its end
   */
  public record Outline(
      ContainerKind kind, @Nullable Disk disk, List<Member> members, @Nullable String problem) {}
}
