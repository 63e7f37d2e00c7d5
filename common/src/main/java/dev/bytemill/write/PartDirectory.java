package dev.bytemill.write;

import dev.bytemill.failure.Failure;
import dev.bytemill.source.NameFilter;
import dev.bytemill.store.Entry;
import dev.bytemill.store.Location;
import dev.bytemill.store.Store;
import dev.bytemill.store.Stores;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A directory of numbered parts and a {@code _SUCCESS} marker. Tasks write into a staging folder;
 * the driver alone picks the parts that count, and gives the directory its name.
 */
public final class PartDirectory implements AutoCloseable {
  private static final Pattern PART = Pattern.compile("part-\\d+(?:-(\\p{XDigit}{32}))?[\\w.-]*");

  private final Target target;
  private final Stores stores;
  private final Store store;
  private final Staging staging;

  /** Parts that an earlier run wrote, by the names that its tasks gave them. */
  private final Map<String, Location> earlier = new HashMap<>();

  /**
   * Prepares the directory; with a {@code resumeKey}, parts outlive a failure and are found again.
   */
  PartDirectory(
      Target target,
      Stores stores,
      boolean overwrite,
      @Nullable String resumeKey,
      Staging.Maker maker)
      throws IOException {
    this.target = target;
    this.stores = stores;
    this.store = stores.of(target.location());
    if (target.existing() != null) {
      checkExisting(overwrite);
    }
    this.staging = maker.stage(target.location().parent(), target.location().name(), resumeKey);
    staging.files().forEach(entry -> earlier.put(entry.location().name(), entry.location()));
  }

  private void checkExisting(boolean overwrite) throws IOException {
    if (!target.is(Entry.Type.DIRECTORY)) {
      throw Failure.output(target.name() + ": it exists and is not a directory; name another");
    }
    for (Entry entry : store.list(target.location())) {
      String name = entry.location().name();
      Matcher part = PART.matcher(name);
      if (entry.isDirectory() || !(part.matches() || NameFilter.isMarker(name))) {
        throw Failure.output(
            target.name()
                + ": it holds "
                + name
                + ", which is not a part and would be lost; name a new directory");
      }
      if (!overwrite) {
        throw Failure.output(target.name() + ": it exists; add --overwrite to replace it");
      }
      if (part.matches() && part.group(1) != null) {
        earlier.put(part.group(1), entry.location());
      }
    }
  }

  /** Where tasks write. */
  public Location folder() {
    return staging.folder();
  }

  /** Whether a part of an earlier run is still there. */
  public boolean holds(String part) {
    return earlier.containsKey(part);
  }

  public void publish(List<String> parts, String suffix) throws IOException {
    boolean resumable = staging.kept();
    staging.release();
    Location built = folder().child(Part.uniqueName());
    store.makeDirectories(built);
    String format = "part-%0" + Math.max(5, Integer.toString(parts.size()).length()) + "d";
    Map<String, Location> placed = new HashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      String part = parts.get(i);
      Location to =
          built.child(
              String.format(Locale.ROOT, format, i) + (resumable ? "-" + part : "") + "." + suffix);
      Location from = placed.getOrDefault(part, earlier.getOrDefault(part, folder().child(part)));
      if (from.equals(folder().child(part))) {
        store.rename(from, to);
      } else {
        store.duplicate(from, to);
      }
      placed.put(part, to);
    }
    store.sync(built);
    swap(built);
    store.create(target.location().child("_SUCCESS")).close();
    store.sync(target.location().parent());
  }

  private void swap(Location built) throws IOException {
    if (target.existing() == null) {
      target.publish(built, stores, false);
      return;
    }
    Location old = folder().child(Part.uniqueName());
    store.rename(target.location(), old);
    try {
      store.rename(built, target.location());
    } catch (IOException e) {
      store.rename(old, target.location());
      throw e;
    }
  }

  @Override
  public void close() {
    staging.close();
  }
}
