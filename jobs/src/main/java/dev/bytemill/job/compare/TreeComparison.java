package dev.bytemill.job.compare;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.input.TreeListing;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.job.runner.InputResolver;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.kernel.compare.Difference;
import dev.bytemill.kernel.compare.RunsKernel;
import dev.bytemill.output.Outputs;
import dev.bytemill.output.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares two directory trees. All pairs of files are read in one scan, and rows come in name
 * order.
 */
final class TreeComparison {
  /** A row that the listings alone give, and how many pairs of files come before it. */
  private record Known(String path, String status, int pairsBefore) {}

  private final InputResolver resolver;
  private final TreeListing listing;
  private final JobContext context;
  private final SameFiles sameFiles;
  private final List<Input> pairs = new ArrayList<>();
  private final List<String> paths = new ArrayList<>();
  private final Deque<Known> known = new ArrayDeque<>();

  TreeComparison(JobContext context) {
    this.context = context;
    this.resolver = context.inputs();
    this.sameFiles = new SameFiles(context.stores());
    this.listing = new TreeListing(context.stores());
  }

  void run(NamedEntry first, NamedEntry second, boolean all) {
    listing.prefetch(List.of(first, second), path -> resolver.filter().accepts(path, true));
    walk("", first, second);
    resolver.warnOfUnmatchedIncludes();
    sameFiles.warn(context.messages());
    context.summary().mismatch(!known.isEmpty());
    Outputs outputs = context.outputs();
    Table table =
        outputs.table(
            Column.PATH, Column.text("status"), Column.whole("offset"), Column.whole("length"));
    context.scans().stream(
        pairs,
        new RunsKernel(all),
        index -> {
          writeKnown(table, index);
          String path = FileNames.printable(paths.get(index));
          return new DifferingRanges(
              pairs.get(index),
              all,
              context.summary(),
              (offset, length) ->
                  table.row(
                      () -> path + ": differs at offset " + offset + ", length " + length,
                      path,
                      "differs",
                      offset,
                      length));
        });
    writeKnown(table, pairs.size());
  }

  private void writeKnown(Table table, int pairsDone) {
    while (!known.isEmpty() && known.getFirst().pairsBefore <= pairsDone) {
      Known row = known.removeFirst();
      table.row(
          () -> row.path + ": " + row.status.replace('_', ' '),
          FileNames.printable(row.path),
          row.status,
          null,
          null);
    }
  }

  private Map<String, NamedEntry> children(@Nullable NamedEntry folder) {
    try {
      return folder == null
          ? Map.of()
          : listing.children(folder).stream()
              .collect(
                  Collectors.toMap(
                      child -> child.entry().location().name(),
                      child -> child,
                      (one, same) -> one));
    } catch (IOException e) {
      throw Failure.reading(requireNonNull(folder).name(), e);
    }
  }

  /** Says whether the directories hold anything. One of them may be missing. */
  private boolean walk(String folder, @Nullable NamedEntry first, @Nullable NamedEntry second) {
    Map<String, NamedEntry> left = children(first);
    Map<String, NamedEntry> right = children(second);
    Set<String> names = new TreeSet<>(left.keySet());
    names.addAll(right.keySet());
    for (String name : names) {
      String path = Location.join(folder, name);
      NamedEntry a = left.get(name);
      NamedEntry b = right.get(name);
      FileEntry any = requireNonNull(a != null ? a : b).entry();
      if (Stream.of(a, b)
          .noneMatch(one -> one != null && resolver.filter().accepts(path, one.entry()))) {
        continue;
      }
      try {
        // Links are compared by their text where they can be, so their targets need not be known.
        Stream.of(a, b)
            .filter(one -> one != null && !one.entry().link())
            .forEach(NamedEntry::requireKnown);
        if (a != null && b != null) {
          compare(path, a, b);
        } else if (!any.isDirectory() || any.link() || !walk(path, a, b)) {
          known.add(new Known(path, a != null ? "only_in_first" : "only_in_second", pairs.size()));
        }
      } catch (Failure e) {
        resolver.unreadable(path, e);
      }
    }
    return !names.isEmpty();
  }

  private void compare(String path, NamedEntry a, NamedEntry b) {
    FileEntry first = a.entry();
    FileEntry second = b.entry();
    if (first.link()
        && second.link()
        && first.location().isLocal()
        && second.location().isLocal()) {
      if (!linkText(a).equals(linkText(b))) {
        known.add(new Known(path, "differs", pairs.size()));
      }
      return;
    }
    a.requireKnown();
    b.requireKnown();
    if (first.type() != second.type()) {
      known.add(new Known(path, "differs", pairs.size()));
    } else if (first.isDirectory()) {
      walk(path, a, b);
    } else if (first.type() == FileEntry.Type.PIPE || first.type() == FileEntry.Type.DEVICE) {
      resolver.passedOver(a.name(), "it is a pipe, a socket or a device; name it to compare it");
    } else {
      sameFiles.check(a, b);
      pairs.add(Difference.of(resolver.select(a.input()), resolver.select(b.input())));
      paths.add(path);
    }
  }

  private static Path linkText(NamedEntry link) {
    try {
      return Files.readSymbolicLink(link.entry().location().path());
    } catch (IOException e) {
      throw Failure.reading(link.name(), e);
    }
  }
}
