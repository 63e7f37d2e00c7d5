package dev.bytemill.io.unpack;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Attempt;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.archive.Member;
import dev.bytemill.io.compression.Compression;
import dev.bytemill.io.compression.Unpacked;
import dev.bytemill.io.image.ContainerKind;
import dev.bytemill.io.image.Disk;
import dev.bytemill.io.image.Neighbours;
import dev.bytemill.io.image.SplitRaw;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.map.Parts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens one file, and in turn what it holds, on one thread. A disk is not opened further. */
final class Opening {
  /** Each archive and each compression is a level. */
  static final int MAX_DEPTH = 6;

  private final Parts parts;
  private final Archives archives;
  private final NameFilter filter;

  Opening(Parts parts, String name, NameFilter filter) {
    this.parts = parts;
    this.archives = new Archives(parts, name);
    this.filter = filter;
  }

  /**
   * A file that is to be opened.
   *
   * @param checked its bytes, as they are read if they are the input themselves
   * @param wanted whether the filter takes it; if not, it is opened only for members that are
   *     wanted
   * @param whole whether the filter has taken an archive around it by name, and so all of it
   */
  record Step(
      Input input,
      Input checked,
      Neighbours neighbours,
      @Nullable Member member,
      int depth,
      boolean wanted,
      boolean whole) {
    Step inner(Input content) {
      return new Step(content, content, neighbours, member, depth + 1, wanted, whole);
    }
  }

  /**
   * Opens what can be opened by itself at once, while a stream stands at it. An image may need its
   * neighbours, and so is left to the supplier.
   */
  Supplier<List<Held>> open(Step step) {
    try {
      if (step.input.sized() && SplitRaw.width(Neighbours.lastName(step.input)) > 0) {
        return later(step, () -> numbered(step));
      }
      return byBytes(step);
    } catch (Failure e) {
      List<Held> failed = failed(step, e);
      return () -> failed;
    }
  }

  private static List<Held> failed(Step step, Failure failure) {
    if (failure.kind() != Failure.Kind.UNREADABLE) {
      throw failure;
    }
    return List.of(Held.failed(step.input.name(), failure));
  }

  private Supplier<List<Held>> later(Step step, Supplier<List<Held>> work) {
    return () -> {
      try {
        return work.get();
      } catch (Failure e) {
        return failed(step, e);
      }
    };
  }

  private Supplier<List<Held>> byBytes(Step step) {
    if (step.depth > MAX_DEPTH) {
      throw Failure.unreadable(
          step.input.name()
              + ": it lies more than "
              + MAX_DEPTH
              + " archives and compressions deep, the limit; extract the outer ones first");
    }
    ContainerKind kind = ContainerKind.of(parts.of(step.input));
    List<Held> held;
    if (kind == null) {
      Input inner = archives.decompressed(step.input);
      if (inner != null
          && (ContainerKind.of(parts.of(inner)) != null || archives.decompressed(inner) != null)) {
        return byBytes(step.inner(inner));
      }
      // An empty file with the name of a compressed one is refused, as by --decompress.
      boolean packed = inner != null || (step.member == null && step.input.end() == 0);
      Input leaf = packed && step.wanted ? Unpacked.of(step.input, parts.stores()) : step.checked;
      List<String> warnings =
          step.member == null && SplitRaw.mayStartPieces(step.input, step.neighbours)
              ? List.of(
                  leaf.name()
                      + ": it is read by itself; if it is the first piece of an image, number the"
                      + " pieces from 001, or use copy --join")
              : List.of();
      held =
          step.wanted
              ? List.of(
                  new Held(
                      leaf.name(), new Attempt<>(leaf, null), step.member, List.of(), warnings))
              : List.of();
    } else if (kind.isArchive()) {
      held = members(kind, step);
    } else {
      return later(step, () -> step.wanted ? List.of(held(disk(kind, step), step)) : List.of());
    }
    return () -> held;
  }

  private Disk disk(ContainerKind kind, Step step) {
    kind.requireReadable(step.input.name());
    return Disk.open(
        kind, new Neighbours.Located(archives.sized(step.input), step.neighbours), parts);
  }

  private static Held held(Disk disk, Step step) {
    return new Held(
        disk.content().name(),
        new Attempt<>(disk.content(), null),
        step.member,
        disk.segments().subList(1, disk.segments().size()),
        disk.warnings());
  }

  /**
   * Segments that are named as an archive or an image, such as a.zip.001, are joined and then
   * opened.
   */
  private List<Held> numbered(Step step) {
    if (SplitRaw.follows(step.input, step.neighbours)) {
      return step.wanted ? failed(step, SplitRaw.notFirst(step.input)) : List.of();
    } else if (!SplitRaw.isSegment(step.input, step.neighbours)) {
      return byBytes(step).get();
    }
    String stem = step.input.name().substring(0, step.input.name().lastIndexOf('.'));
    boolean opens = Compression.isNamedSo(stem) || RawContainers.isNamedSo(stem);
    if (!opens && !step.wanted) {
      return List.of();
    }
    Held joined = held(disk(ContainerKind.SPLIT, step), step);
    if (!opens) {
      return List.of(joined);
    }
    List<Held> all = new ArrayList<>(byBytes(step.inner(joined.input().get())).get());
    if (!all.isEmpty()) {
      Held first = all.get(0);
      all.set(
          0,
          new Held(
              first.name(),
              first.input(),
              first.member(),
              Stream.concat(joined.segments().stream(), first.segments().stream()).toList(),
              first.warnings()));
    }
    return all;
  }

  private List<Held> members(ContainerKind kind, Step archive) {
    ArchiveFiles files = new ArchiveFiles();
    List<Input> inputs = new ArrayList<>();
    List<Supplier<List<Held>>> opened = new ArrayList<>();
    List<Held> others = new ArrayList<>();
    List<Member> members = new ArrayList<>();
    archives.list(
        kind,
        archive.input,
        member -> {
          Input input = member.seekable();
          if (input != null) {
            files.add(member);
          }
          if (!filter.withoutIncludes().acceptsPath(member.path())) {
            return;
          }
          boolean wanted = archive.whole || filter.acceptsPath(member.path());
          if (input != null) {
            inputs.add(input);
            members.add(member);
            opened.add(
                open(
                    new Step(
                        input,
                        requireNonNull(member.input()),
                        files.around(member.path()),
                        member,
                        archive.depth + 1,
                        wanted,
                        wanted && filter.hasIncludes())));
          } else if (wanted) {
            others.add(
                Held.withoutData(archive.input.name() + Member.SEPARATOR + member.path(), member));
          }
        });
    List<List<Held>> each = opened.stream().map(Supplier::get).toList();
    List<Held> held = Held.withoutSegments(inputs, each);
    Set<String> leaves =
        held.stream()
            .filter(
                one ->
                    one.member() != null
                        && Objects.equals(one.input().value(), one.member().input()))
            .map(Held::name)
            .collect(Collectors.toSet());
    Set<String> segments =
        held.stream()
            .flatMap(one -> one.segments().stream())
            .map(Input::name)
            .collect(Collectors.toSet());
    for (int i = 0; i < members.size(); i++) {
      String name = inputs.get(i).name();
      if (!leaves.contains(name)
          && (segments.contains(name)
              || each.get(i).stream().anyMatch(one -> one.input().value() != null))) {
        archives.check(members.get(i));
      }
    }
    held.addAll(others);
    return held;
  }
}
