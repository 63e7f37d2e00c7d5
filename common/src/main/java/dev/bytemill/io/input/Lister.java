package dev.bytemill.io.input;

import static java.util.Objects.requireNonNullElse;

import dev.bytemill.failure.Attempt;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the names that a user gave into inputs: in that order, and directories in name order. */
public final class Lister {
  /** Is told of names that are skipped or cannot be read. */
  public interface Listener {
    /** An input cannot be read. Throwing the failure ends the listing. */
    void unreadable(String name, Failure failure);

    /** A name inside a directory holds no stored data, and was passed over. */
    void passedOver(String name, String reason);

    /**
     * What a name stands for that no file has, such as a member of an archive; null for nothing.
     */
    default @Nullable List<Input> lookUpElsewhere(String name) {
      return null;
    }
  }

  /** Fails on whatever cannot be read. */
  public static final Listener STRICT = strict(name -> null);

  /** As {@link #STRICT}, with a {@link Listener#lookUpElsewhere}. */
  public static Listener strict(Function<String, @Nullable List<Input>> elsewhere) {
    return new Listener() {
      @Override
      public void unreadable(String name, Failure failure) {
        throw failure;
      }

      @Override
      public void passedOver(String name, String reason) {}

      @Override
      public @Nullable List<Input> lookUpElsewhere(String name) {
        return elsewhere.apply(name);
      }
    };
  }

  private final Stores stores;

  private final NameFilter filter;
  private final Listener listener;

  public Lister(Stores stores, NameFilter filter, Listener listener) {
    this.stores = stores;

    this.filter = filter;
    this.listener = listener;
  }

  public List<Input> list(List<String> names) {
    List<Input> inputs = new ArrayList<>();
    list(names, inputs::add);
    return inputs;
  }

  /** Hands over each input as soon as all before it are known. */
  public void list(List<String> names, Consumer<Input> inputs) {
    if (Collections.frequency(names, "-") > 1) {
      throw Failure.usage("standard input (-) can be read only once; name it once");
    }
    List<Attempt<List<NamedEntry>>> resolved =
        Parallel.compute(
            names,
            name ->
                Attempt.of(() -> name.equals("-") ? List.of() : new Globber(stores).resolve(name)));
    List<NamedEntry> roots = new ArrayList<>();
    for (Attempt<List<NamedEntry>> matches : resolved) {
      roots.addAll(matches.orElse(List.of()));
    }
    try (TreeListing listing = new TreeListing(stores)) {
      listing.startPrefetch(roots, path -> filter.accepts(path, true));
      Walk walk = new Walk(listing, inputs);
      for (int i = 0; i < names.size(); i++) {
        walk.addNamed(names.get(i), resolved.get(i));
      }
    }
  }

  /** The end of a name from the first folder that differs from a glob; empty if it is the glob. */
  private static String matchedPart(String glob, String name) {
    int differs = Arrays.mismatch(glob.toCharArray(), name.toCharArray());
    return differs < 0 ? "" : name.substring(name.lastIndexOf('/', differs - 1) + 1);
  }

  private void report(String name, Failure failure) {
    if (failure.kind() != Failure.Kind.UNREADABLE) {
      throw failure;
    }
    listener.unreadable(name, failure);
  }

  /**
   * One walk through directories. What the taker of an input throws is no fault of a listing, and
   * so is never caught here.
   */
  private final class Walk {
    private final TreeListing listing;
    private final Consumer<Input> inputs;
    private final Deque<Location> ancestors = new ArrayDeque<>();

    Walk(TreeListing listing, Consumer<Input> inputs) {
      this.listing = listing;
      this.inputs = inputs;
    }

    void addNamed(String name, Attempt<List<NamedEntry>> matches) {
      if (name.equals("-")) {
        inputs.accept(Input.of("-", new StreamContent("-", null)));
      }
      if (matches.failure() != null) {
        lookUpElsewhere(name, matches.failure()).forEach(inputs);
        return;
      }
      for (NamedEntry match : matches.get()) {
        if (!filter.isWorking(matchedPart(name, match.name()))) {
          add(match, "");
        }
      }
    }

    private List<Input> lookUpElsewhere(String name, Failure notFound) {
      Attempt<List<Input>> elsewhere = Attempt.of(() -> listener.lookUpElsewhere(name));
      if (elsewhere.value() != null) {
        return elsewhere.get();
      }
      report(name, requireNonNullElse(elsewhere.failure(), notFound));
      return List.of();
    }

    private void add(NamedEntry named, String relative) {
      FileEntry entry = named.entry();
      if (entry.isDirectory()) {
        addChildren(named, relative);
      } else if (entry.type() == FileEntry.Type.PIPE && !relative.isEmpty()) {
        listener.passedOver(
            named.name(), "it is a pipe, a socket or a character device; name it to read it");
      } else if (entry.type() == FileEntry.Type.BROKEN
          && entry.problem() == null
          && entry.link()
          && !relative.isEmpty()) {
        listener.passedOver(named.name(), "it is a link to nothing");
      } else {
        addFile(named);
      }
    }

    private void addFile(NamedEntry file) {
      Input input;
      try {
        input = file.input();
      } catch (Failure e) {
        report(file.name(), e);
        return;
      }
      inputs.accept(input);
    }

    private void addChildren(NamedEntry directory, String relative) {
      Location real;
      List<NamedEntry> children;
      try {
        real = realLocation(directory.entry());
        if (ancestors.contains(real)) {
          listener.passedOver(directory.name(), "it links back to a directory that holds it");
          return;
        }
        children = listing.children(directory);
      } catch (IOException e) {
        report(directory.name(), Failure.reading(directory.name(), e));
        return;
      } catch (Failure e) {
        report(directory.name(), e);
        return;
      }
      ancestors.push(real);
      for (NamedEntry child : children) {
        addChild(child, relative);
      }
      ancestors.pop();
    }

    private void addChild(NamedEntry child, String folder) {
      String last = child.entry().location().name();
      String path = Location.join(folder, last);
      if (!NameFilter.isMarker(last) && filter.accepts(path, child.entry())) {
        add(child, path);
      }
    }

    private Location realLocation(FileEntry directory) throws IOException {
      Location location = directory.location();
      return !location.isLocal()
          ? location
          : ancestors.isEmpty() || directory.link()
              ? Location.of(location.path().toRealPath())
              : ancestors.getFirst().child(location.name());
    }
  }
}
