package dev.bytemill.io.unpack;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.archive.Member;
import dev.bytemill.io.image.ContainerKind;
import dev.bytemill.io.image.Disk;
import dev.bytemill.io.image.Neighbours;
import dev.bytemill.io.image.SplitRaw;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.map.Parts;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the members that names such as {@code a.tar!/b} stand for. Each archive is listed once. */
final class MemberNames {
  private record Listing(
      List<Member> members, Map<String, List<Member>> byPath, ArchiveFiles files) {}

  private final Unpacker unpacker;
  private final Map<String, Listing> listings = new HashMap<>();

  MemberNames(Unpacker unpacker) {
    this.unpacker = unpacker;
  }

  /** The members of that name, or else those below it; null if no start of the name is a file. */
  synchronized @Nullable List<Neighbours.Located> find(String name) {
    for (int at = name.indexOf(Member.SEPARATOR, 1);
        at > 0;
        at = name.indexOf(Member.SEPARATOR, at + 1)) {
      String first = name.substring(0, at);
      try (Parts parts = new Parts(unpacker.stores)) {
        Location location = Location.parse(first);
        FileEntry entry = unpacker.stores.of(location).stat(location);
        if (entry != null && entry.size() >= 0) {
          Input archive = new NamedEntry(first, entry).input();
          unpacker.opened.accept(archive);
          Neighbours neighbours = unpacker.neighbours(archive);
          if (SplitRaw.isSegment(archive, neighbours)) {
            archive =
                Disk.open(ContainerKind.SPLIT, new Neighbours.Located(archive, neighbours), parts)
                    .content();
          }
          List<Neighbours.Located> found =
              within(archive, name.substring(at + Member.SEPARATOR.length()), parts, 0);
          if (found.isEmpty()) {
            throw Failure.unreadable(
                name
                    + ": the archive has no such member that is a regular file; inspect --unpack"
                    + " lists those that it has");
          }
          return found;
        }
      } catch (IOException e) {
        throw Failure.reading(first, e);
      }
    }
    return null;
  }

  private List<Neighbours.Located> within(Input archive, String name, Parts parts, int depth) {
    String path = Member.plain(name);
    Listing listing = listings.get(archive.name());
    if (listing == null) {
      listing = list(archive, parts);
      listings.put(archive.name(), listing);
    }
    List<Member> members = listing.byPath.get(path);
    for (int at = path.indexOf(Member.SEPARATOR);
        members == null && at >= 0 && depth < Opening.MAX_DEPTH;
        at = path.indexOf(Member.SEPARATOR, at + 1)) {
      List<Member> inner = listing.byPath.get(path.substring(0, at));
      if (inner != null) {
        new Archives(parts, archive.name()).check(inner.get(inner.size() - 1));
        return within(
            requireNonNull(inner.get(inner.size() - 1).seekable()),
            path.substring(at + Member.SEPARATOR.length()),
            parts,
            depth + 1);
      }
    }
    if (members == null) {
      members =
          listing.members.stream()
              .filter(member -> member.path().startsWith(Location.join(path, "")))
              .toList();
    }
    ArchiveFiles files = listing.files;
    return members.stream()
        .map(
            member ->
                new Neighbours.Located(requireNonNull(member.input()), files.around(member.path())))
        .toList();
  }

  private static Listing list(Input file, Parts parts) {
    Archives archives = new Archives(parts, file.name());
    Input archive = file;
    ContainerKind kind = ContainerKind.of(parts.of(archive));
    for (int depth = 0; kind == null && archive != null && depth < Opening.MAX_DEPTH; depth++) {
      archive = archives.decompressed(archive);
      kind = archive == null ? null : ContainerKind.of(parts.of(archive));
    }
    if (archive == null || kind == null || !kind.isArchive()) {
      throw Failure.unreadable(
          file.name() + ": it is not a tar or zip archive, so it has no members; check the name");
    }
    Listing listing = new Listing(new ArrayList<>(), new HashMap<>(), new ArchiveFiles());
    archives.list(
        kind,
        archive,
        member -> {
          if (member.input() != null) {
            listing.members.add(member);
            listing.byPath.computeIfAbsent(member.path(), path -> new ArrayList<>(1)).add(member);
            listing.files.add(member);
          }
        });
    return listing;
  }
}
