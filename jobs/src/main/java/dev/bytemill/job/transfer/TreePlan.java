package dev.bytemill.job.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.input.TreeListing;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.target.Attributes;
import dev.bytemill.io.publish.target.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.job.runner.InputResolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What copying some sources into a directory comes to, with every conflict found before any write.
 */
final class TreePlan {
  /** A directory of the copy. */
  record Folder(Target target, Attributes attributes) {}

  /** A symbolic link of the copy, and the path that it holds. */
  record Link(Target target, Path to) {}

  /**
   * A further name of a file of the copy.
   *
   * @param inPlace whether the two targets are one file already
   */
  record HardLink(Target target, Target first, boolean inPlace) {}

  final List<HardLink> hardLinks = new ArrayList<>();
  final List<CopyItem> files = new ArrayList<>();

  /** Each comes before those inside it. */
  final List<Folder> folders = new ArrayList<>();

  final List<Link> links = new ArrayList<>();

  private final InputResolver resolver;
  private final Publisher publisher;
  private final TreeListing listing;
  private final NameFilter filter;
  private final boolean exact;
  private final Set<Location> taken = new HashSet<>();

  /** For each source with several names, by its identity: the target of the first. */
  private final Map<String, Target> firstNames = new HashMap<>();

  /** The files that the source's symbolic links lead to, by identity. */
  private final Map<String, String> linkedFiles = new HashMap<>();

  TreePlan(InputResolver resolver, Publisher publisher) {
    this.resolver = resolver;
    this.publisher = publisher;
    this.listing = new TreeListing(publisher.stores());
    this.filter = resolver.filter();
    this.exact = resolver.options().selectsAll();
  }

  /** Adds a source that was named, to be copied to a target. */
  void add(NamedEntry source, Target target) {
    if (source.entry().isDirectory()
        && canonical(target.name(), target.location())
            .startsWith(canonical(source.name(), source.entry().location()))) {
      throw Failure.usage(
          source.name()
              + ": a directory cannot be copied into itself, as "
              + target.name()
              + " is; name a target outside it");
    }
    Set<String> below = new HashSet<>();
    listing.prefetch(List.of(source), path -> filter.accepts(path, true) && below.add(path));
    if (source.entry().isDirectory() && isListed(target)) {
      listing.prefetch(
          List.of(new NamedEntry(target.name(), requireNonNull(target.existing()))),
          below::contains);
    }
    add(source, target, "");
  }

  /** On a remote store, one listing of a directory saves a call for each file. */
  private static boolean isListed(Target folder) {
    return folder.is(FileEntry.Type.DIRECTORY) && !folder.location().isLocal();
  }

  private Map<String, FileEntry> existingIn(Target folder) {
    try {
      return !isListed(folder)
          ? Map.of()
          : listing
              .children(new NamedEntry(folder.name(), requireNonNull(folder.existing())))
              .stream()
              .map(NamedEntry::entry)
              .collect(
                  Collectors.toMap(
                      entry -> entry.location().name(), entry -> entry, (file, same) -> file));
    } catch (IOException e) {
      throw Failure.writing(folder.name(), e);
    }
  }

  private String canonical(String name, Location directory) {
    try {
      return Location.join(publisher.stores().of(directory).canonical(directory), "");
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }

  private void add(NamedEntry source, Target target, String relative) {
    try {
      if (source.entry().isDirectory()) {
        addFolder(source, target, relative);
      } else if (!relative.isEmpty()
          && (source.entry().type() == FileEntry.Type.PIPE
              || source.entry().type() == FileEntry.Type.DEVICE)) {
        resolver.passedOver(
            source.name(), "it is a pipe, a socket or a device; name it to copy it");
      } else {
        addFile(source, target);
      }
    } catch (IOException e) {
      resolver.unreadable(source.name(), Failure.reading(source.name(), e));
    } catch (Failure e) {
      resolver.unreadable(source.name(), e);
    }
  }

  private void addFile(NamedEntry source, Target target) throws IOException {
    publisher.writes(target);
    if (target.existing() != null && !target.is(FileEntry.Type.FILE)) {
      throw Failure.output(
          target.name()
              + ": it is not a regular file, so "
              + source.name()
              + " cannot replace it; move it away");
    }
    claim(target);
    Input input = resolver.select(source.input());
    Target first =
        hasOtherNames(source.entry()) && target.location().isLocal()
            ? firstNames.putIfAbsent(Stores.LOCAL.identity(source.entry()), target)
            : null;
    if (first == null) {
      files.add(new CopyItem(input, target, Attributes.of(source.entry(), exact)));
    } else {
      hardLinks.add(
          new HardLink(
              target,
              first,
              target.existing() != null
                  && first.existing() != null
                  && Files.isSameFile(target.location().path(), first.location().path())));
    }
  }

  private boolean hasOtherNames(FileEntry file) throws IOException {
    return exact
        && file.location().isLocal()
        && file.type() == FileEntry.Type.FILE
        && !file.link()
        && (Integer) Files.getAttribute(file.location().path(), "unix:nlink") > 1;
  }

  /** Leaves out the hard links that are in place, unless their file is {@code rewritten}. */
  void dropCurrentHardLinks(Set<Location> rewritten) {
    hardLinks.removeIf(link -> link.inPlace() && !rewritten.contains(link.first().location()));
  }

  /**
   * Refuses a link that would replace a file whose data is reached only through a source's link.
   */
  void checkLinks() throws IOException {
    for (Link link : links) {
      FileEntry replaced = Stores.LOCAL.stat(link.target().location());
      String source =
          replaced == null || replaced.link()
              ? null
              : linkedFiles.get(Stores.LOCAL.identity(replaced));
      if (source != null) {
        throw Failure.usage(
            link.target().name()
                + ": it is the same file as the input "
                + source
                + ", which links to it; write to another name");
      }
    }
  }

  private void addFolder(NamedEntry source, Target target, String relative) throws IOException {
    if (target.existing() != null && !target.is(FileEntry.Type.DIRECTORY)) {
      throw Failure.output(
          target.name()
              + ": it is a file, so the directory "
              + source.name()
              + " cannot replace it; move it away");
    }
    List<NamedEntry> children = listing.children(source);
    Map<String, FileEntry> existing = existingIn(target);
    claim(target);
    folders.add(new Folder(target, Attributes.of(source.entry(), true)));
    for (NamedEntry child : children) {
      String last = child.entry().location().name();
      String path = Location.join(relative, last);
      // Hadoop's checksum files would be wrong for anything but the same bytes.
      if (!filter.accepts(path, child.entry().isDirectory())
          || (!exact && NameFilter.isMarker(last))) {
        continue;
      }
      String name = Location.join(target.name(), last);
      Location location = target.location().child(last);
      if (child.entry().link() && location.isLocal() && child.entry().location().isLocal()) {
        linkedFiles.put(Stores.LOCAL.identity(child.entry()), child.name());
        addLink(
            Target.free(name, location), Files.readSymbolicLink(child.entry().location().path()));
      } else if (child.entry().link() && child.entry().isDirectory()) {
        resolver.passedOver(child.name(), "it links to a directory, and the target has no links");
      } else {
        add(
            child,
            target.existing() != null && location.isLocal()
                ? Target.of(name, location, publisher.stores())
                : Target.listed(name, location, existing.get(last)),
            path);
      }
    }
  }

  private void addLink(Target target, Path to) throws IOException {
    Path path = target.location().path();
    claim(target);
    if (Files.isSymbolicLink(path) && Files.readSymbolicLink(path).equals(to)) {
      return;
    }
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
        || (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && !publisher.overwrite())) {
      throw Failure.output(
          target.name()
              + ": it exists, and the source has a link there; add --overwrite to replace a file");
    }
    links.add(new Link(target, to));
  }

  private void claim(Target target) {
    if (!taken.add(target.location())) {
      throw Failure.usage(
          target.name()
              + ": two sources would both be copied there; copy them one at a time, or use --join");
    }
  }
}
