package dev.bytemill.io.input;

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
  private final TreeListing listing;
  private final NameFilter filter;
  private final Listener listener;

  public Lister(Stores stores, NameFilter filter, Listener listener) {
    this.stores = stores;
    this.listing = new TreeListing(stores);
    this.filter = filter;
    this.listener = listener;
  }

  public List<Input> list(List<String> names) {
    if (Collections.frequency(names, "-") > 1) {
      throw Failure.usage("standard input (-) can be read only once; name it once");
    }
    List<Attempt<List<NamedEntry>>> resolved =
        Parallel.compute(
            names,
            name ->
                Attempt.of(() -> name.equals("-") ? List.of() : new Globber(stores).resolve(name)));
    listing.prefetch(
        resolved.stream().flatMap(matches -> matches.orElse(List.of()).stream()).toList(),
        path -> filter.accepts(path, true));
    List<Input> inputs = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equals("-")) {
        inputs.add(Input.of("-", new StreamContent("-", null)));
      }
      try {
        List<Input> elsewhere =
            resolved.get(i).failure() == null ? null : listener.lookUpElsewhere(names.get(i));
        if (elsewhere != null) {
          inputs.addAll(elsewhere);
          continue;
        }
        for (NamedEntry match : resolved.get(i).get()) {
          if (!filter.isWorking(matchedPart(names.get(i), match.name()))) {
            add(match, "", new ArrayDeque<>(), inputs);
          }
        }
      } catch (Failure e) {
        report(names.get(i), e);
      }
    }
    return inputs;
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

  private void add(
      NamedEntry named, String relative, Deque<Location> ancestors, List<Input> inputs) {
    try {
      named.requireKnown();
      if (named.entry().isDirectory()) {
        walk(named, relative, ancestors, inputs);
      } else if (named.entry().type() == FileEntry.Type.PIPE && !relative.isEmpty()) {
        listener.passedOver(
            named.name(), "it is a pipe, a socket or a character device; name it to read it");
      } else if (named.entry().type() == FileEntry.Type.BROKEN
          && named.entry().link()
          && !relative.isEmpty()) {
        listener.passedOver(named.name(), "it is a link to nothing");
      } else {
        inputs.add(named.input());
      }
    } catch (IOException e) {
      report(named.name(), Failure.reading(named.name(), e));
    } catch (Failure e) {
      report(named.name(), e);
    }
  }

  private void walk(
      NamedEntry directory, String relative, Deque<Location> ancestors, List<Input> inputs)
      throws IOException {
    Location location = directory.entry().location();
    Location real =
        !location.isLocal()
            ? location
            : ancestors.isEmpty() || directory.entry().link()
                ? Location.of(location.path().toRealPath())
                : ancestors.getFirst().child(location.name());
    if (ancestors.contains(real)) {
      listener.passedOver(directory.name(), "it links back to a directory that holds it");
      return;
    }
    List<NamedEntry> children = listing.children(directory);
    ancestors.push(real);
    for (NamedEntry child : children) {
      String last = child.entry().location().name();
      String path = Location.join(relative, last);
      if (!NameFilter.isMarker(last) && filter.accepts(path, child.entry())) {
        add(child, path, ancestors, inputs);
      }
    }
    ancestors.pop();
  }
}
