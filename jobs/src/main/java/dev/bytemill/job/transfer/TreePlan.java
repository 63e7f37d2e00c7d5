package dev.bytemill.job.transfer;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.input.TreeListing;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.job.runner.InputResolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * What copying some sources into a directory comes to, with every conflict found before any write.
 */
final class TreePlan {
  /** A directory of the copy. */
  record Folder(Target target, Attributes attributes) {}

  /** A symbolic link of the copy, and the path that it holds. */
  record Link(Target target, Path to, Parallel.Action<Location> attributes) {}

  /**
   * A further name of a file of the copy.
   *
   * @param inPlace whether the two targets are one file already
   */
  record HardLink(String source, Target target, Target first, boolean inPlace) {}

  final List<HardLink> hardLinks = new ArrayList<>();
  final List<CopyItem> files = new ArrayList<>();

  /** Each comes before those inside it. */
  final List<Folder> folders = new ArrayList<>();

  final List<Link> links = new ArrayList<>();

  /** Pairs of names in a local directory that some file systems take for one. */
  final List<List<Target>> twins = new ArrayList<>();

  private final InputResolver resolver;
  private final Publisher publisher;
  private final TreeListing listing;
  private final NameFilter filter;
  private final boolean exact;
  private final Keeping keeping;
  private final Set<Location> taken = new HashSet<>();
  private final Map<String, Target> byFoldedName = new HashMap<>();

  /** For each source with several names, by its identity: the target of the first. */
  private final Map<String, Target> firstNames = new HashMap<>();

  /** The files that the source's symbolic links lead to, by identity. */
  private final Map<String, String> linkedFiles = new HashMap<>();

  TreePlan(InputResolver resolver, Publisher publisher, Keeping keeping) {
    this.keeping = keeping;
    this.resolver = resolver;
    this.publisher = publisher;
    this.listing = new TreeListing(publisher.stores());
    this.filter = resolver.filter();
    this.exact = resolver.options().selectsAll();
  }

  /** Adds the sources that were named, to be copied {@code into} a root or else as that root. */
  void add(List<NamedEntry> sources, Target root, boolean into) throws IOException {
    List<Target> targets =
        Parallel.map(
            sources,
            source -> {
              String last = source.entry().location().name();
              boolean contents = last.equals(".") || last.equals("..") || last.isEmpty();
              return !into || contents
                  ? root
                  : Target.of(
                      Location.join(root.name(), last),
                      root.location().child(last),
                      publisher.stores());
            });
    for (int i = 0; i < sources.size(); i++) {
      add(sources.get(i), targets.get(i));
    }
    resolver.warnOfUnmatchedIncludes();
    checkLinks();
    publisher.check();
  }

  /** Adds files that have no directory as their source, below a root. */
  void add(List<PlacedFile> placed, Target root) {
    PlacedFiles targets =
        new PlacedFiles(
            root,
            publisher.stores(),
            folder -> {
              claim(folder);
              folders.add(new Folder(folder, Attributes.NONE));
            });
    for (PlacedFile file : placed) {
      Input source = file.source();
      Target target = targets.target(file.name(), file.path(), source == null);
      if (source != null) {
        claimFile(file.name(), target);
        files.add(new CopyItem(source, target, file.attributes()));
      }
    }
    publisher.check();
  }

  /** Whether the copy has this name. */
  boolean includes(Location name) {
    return taken.contains(name);
  }

  private void add(NamedEntry source, Target target) {
    if (source.entry().isDirectory()
        && canonical(target.name(), target.location())
            .startsWith(canonical(source.name(), source.entry().location()))) {
      throw Failure.usage(
          "%s: a directory cannot be copied into itself, as %s is; name a target outside it"
              .formatted(source.name(), target.name()));
    }
    Set<String> below = ConcurrentHashMap.newKeySet();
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

  private void claimFile(String source, Target target) {
    publisher.writes(target);
    if (target.existing() != null && !target.is(FileEntry.Type.FILE)) {
      throw Failure.output(
          "%s: it is not a regular file, so %s cannot replace it; move it away"
              .formatted(target.name(), source));
    }
    claim(target);
  }

  private void addFile(NamedEntry source, Target target) throws IOException {
    claimFile(source.name(), target);
    Input input = resolver.select(source.input());
    Target first =
        exact && Attributes.hasOtherNames(source.entry()) && target.location().isLocal()
            ? firstNames.putIfAbsent(Stores.LOCAL.identity(source.entry()), target)
            : null;
    if (first == null) {
      files.add(new CopyItem(input, target, keeping.of(source.name(), source.entry(), exact)));
    } else {
      hardLinks.add(
          new HardLink(
              source.name(),
              target,
              first,
              target.existing() != null
                  && first.existing() != null
                  && Files.isSameFile(target.location().path(), first.location().path())));
    }
  }

  /**
   * Refuses a link that would replace a file whose data is reached only through a source's link.
   */
  private void checkLinks() throws IOException {
    for (Link link : links) {
      FileEntry replaced = Stores.LOCAL.stat(link.target().location());
      String source =
          replaced == null || replaced.link()
              ? null
              : linkedFiles.get(Stores.LOCAL.identity(replaced));
      if (source != null) {
        throw Failure.usage(
            "%s: it is the same file as the input %s, which links to it; write to another name"
                .formatted(link.target().name(), source));
      }
    }
  }

  private void addFolder(NamedEntry source, Target target, String relative) throws IOException {
    if (target.existing() != null && !target.is(FileEntry.Type.DIRECTORY)) {
      throw Failure.output(
          "%s: it is a file, so the directory %s cannot replace it; move it away"
              .formatted(target.name(), source.name()));
    }
    List<NamedEntry> children = listing.children(source);
    Map<String, FileEntry> existing = existingIn(target);
    claim(target);
    folders.add(new Folder(target, keeping.of(source.name(), source.entry(), true)));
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
        addLink(child, Target.listed(name, location, null), target.existing() != null);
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

  private void addLink(NamedEntry source, Target target, boolean mayExist) throws IOException {
    Path to = Files.readSymbolicLink(source.entry().location().path());
    FileEntry old = mayExist ? Stores.LOCAL.stat(target.location()) : null;
    claim(target);
    if (old != null && old.link() && Files.readSymbolicLink(old.location().path()).equals(to)) {
      return;
    }
    if (old != null && ((old.isDirectory() && !old.link()) || !publisher.overwrite())) {
      throw Failure.output(
          target.name()
              + ": it exists, and the source has a link there; add --overwrite to replace a file");
    }
    links.add(new Link(target, to, made -> keeping.link(source, made)));
  }

  private void claim(Target target) {
    if (!taken.add(target.location())) {
      throw Failure.usage(
          target.name()
              + ": two sources would both be copied there; copy them one at a time, or use --join");
    }
    // FAT, NTFS and APFS ignore letter case; some ignore how accents are composed, and final dots.
    String name = Normalizer.normalize(target.location().name(), Normalizer.Form.NFD);
    String folded = name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    if (folded.endsWith(".") || folded.endsWith(" ")) {
      folded = folded.replaceFirst("[. ]+$", "");
    }
    Target twin =
        target.location().isLocal()
            ? byFoldedName.putIfAbsent(target.location().parent().child(folded).text(), target)
            : null;
    if (twin != null) {
      twins.add(List.of(twin, target));
    }
  }
}
