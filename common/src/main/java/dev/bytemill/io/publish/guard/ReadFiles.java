package dev.bytemill.io.publish.guard;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The files that a job reads, which it must not write by any name. */
public final class ReadFiles {
  private final Stores stores;
  private final List<NamedEntry> files = new ArrayList<>();
  private final List<Target> targets = new ArrayList<>();
  private boolean checked;

  public ReadFiles(Stores stores) {
    this.stores = stores;
  }

  public void add(NamedEntry file) {
    files.add(file);
    checked = false;
  }

  public void keepApartFrom(Target target) {
    if (target.existing() != null) {
      targets.add(target);
      checked = false;
    }
  }

  /** Fails if a target is one of the files, or if that cannot be told. */
  public void check() {
    try {
      checkApartFrom(checked ? List.of() : targets);
      checked = true;
    } catch (IOException e) {
      throw Failure.writing(targets.get(0).name(), e);
    }
  }

  /** Whether one of the targets is among the files, or that cannot be told. */
  public boolean mayInclude(Target target) {
    try {
      checkApartFrom(checked ? List.of() : List.of(target));
      return false;
    } catch (IOException | Failure e) {
      return true; // What cannot be told apart from an input is treated as one.
    }
  }

  /** Refuses a target that is one of the files, or a directory that holds one. */
  private void checkApartFrom(List<Target> targets) throws IOException {
    checkNotReplaced(
        targets.stream()
            .filter(target -> target.is(FileEntry.Type.FILE) || target.is(FileEntry.Type.DEVICE))
            .toList());
    for (Target target : targets) {
      if (target.is(FileEntry.Type.DIRECTORY)) {
        checkNotHeld(target);
      }
    }
  }

  private void checkNotReplaced(List<Target> targets) throws IOException {
    if (targets.isEmpty()) {
      return;
    }
    Map<String, Target> byIdentity = new ConcurrentHashMap<>();
    Parallel.forEach(
        targets, target -> byIdentity.put(identity(requireNonNull(target.existing())), target));
    // A remote identity costs a call, which a file with another name and another size can be
    // spared.
    Set<String> names =
        targets.stream().map(target -> target.location().name()).collect(Collectors.toSet());
    Set<Long> sizes =
        targets.stream()
            .map(target -> requireNonNull(target.existing()).size())
            .collect(Collectors.toSet());
    Parallel.forEach(
        files,
        file -> {
          Location location = file.entry().location();
          boolean possible =
              location.isLocal()
                  || names.contains(location.name())
                  || sizes.contains(file.entry().size());
          Target target = possible ? byIdentity.get(identity(file.entry())) : null;
          if (target != null) {
            throw Failure.usage(
                "%s: it is the same file as the input %s; write to another name"
                    .formatted(target.name(), file.name()));
          }
        });
  }

  private void checkNotHeld(Target directory) throws IOException {
    String prefix = Location.join(canonical(directory.location()), "");
    Parallel.forEach(
        files,
        file -> {
          Location location = file.entry().location();
          if (location.isLocal() == directory.location().isLocal()
              && canonical(location).startsWith(prefix)) {
            throw Failure.usage(
                directory.name()
                    + ": it is written by this job, but holds the input "
                    + file.name()
                    + "; put it elsewhere, or --exclude it");
          }
        });
  }

  private String identity(FileEntry file) throws IOException {
    return stores.of(file.location()).identity(file);
  }

  private String canonical(Location location) throws IOException {
    return stores.of(location).canonical(location);
  }
}
