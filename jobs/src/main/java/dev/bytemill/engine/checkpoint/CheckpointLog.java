package dev.bytemill.engine.checkpoint;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The entries of one job: those that earlier runs left, and those that this run adds. */
final class CheckpointLog implements AutoCloseable {
  private static final int MAX_PENDING = 8 << 20;
  private static final long MIN_PAUSE = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long MAX_PAUSE = TimeUnit.SECONDS.toNanos(30);

  /** Where an entry is, without its payload. */
  record Place(long start, long end, boolean complete, FileEntry segment, long position) {}

  private final String name;
  private final SegmentFiles segments;
  private final Map<String, List<Place>> places = new HashMap<>();
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private final long opened = System.nanoTime();
  private long saved = opened - MIN_PAUSE;
  private boolean closed;

  /** Opens a job's folder, and drops the entries that are torn or no longer {@code wanted}. */
  CheckpointLog(
      String name, Location folder, Stores stores, BiPredicate<CheckpointEntry, FileEntry> wanted) {
    this.name = name;
    this.segments = new SegmentFiles(name, folder, stores);
    try {
      stores.of(folder).makeDirectories(folder);
      for (FileEntry segment : segments.list()) {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        boolean sound =
            segments.read(
                segment,
                (entry, position) -> {
                  if (wanted.test(entry, segment)) {
                    kept.writeBytes(entry.encode());
                  }
                });
        if (sound && SegmentFiles.HEADER + kept.size() == segment.size()) {
          index(segment);
          continue;
        }
        if (kept.size() > 0) {
          index(requireNonNull(stores.of(folder).stat(segments.write(kept))));
        }
        segments.delete(segment);
      }
      places.replaceAll((key, all) -> withoutOverlaps(all));
    } catch (IOException e) {
      throw Failure.writing(name, e);
    } finally {
      segments.close();
    }
  }

  private void index(FileEntry segment) throws IOException {
    segments.read(
        segment,
        (entry, position) ->
            places
                .computeIfAbsent(entry.key(), key -> new ArrayList<>(1))
                .add(new Place(entry.start(), entry.end(), entry.complete(), segment, position)));
  }

  /** Runs with other split sizes may have left entries for the same bytes. */
  private static List<Place> withoutOverlaps(List<Place> all) {
    all.sort(
        Comparator.comparingLong(Place::start)
            .thenComparing(place -> !place.complete())
            .thenComparingLong(place -> -place.end()));
    List<Place> apart = new ArrayList<>(all.size());
    long position = 0;
    for (Place place : all) {
      if (place.start() >= position && (place.complete() || place.end() > place.start())) {
        apart.add(place);
        position = place.end();
        if (place.complete()) {
          break;
        }
      }
    }
    return apart;
  }

  /**
   * For an input that one task reads to its end: keeps only the entries that follow on from its
   * start.
   */
  void forgetAfterGap(String key, long start) {
    List<Place> all = places.getOrDefault(key, List.of());
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).start() != (i == 0 ? start : all.get(i - 1).end())) {
        all.subList(i, all.size()).clear();
      }
    }
  }

  /** The first of a key's earlier entries that starts at or after an offset. */
  @Nullable Place from(String key, long offset) {
    List<Place> all = places.getOrDefault(key, List.of());
    int low = 0;
    for (int high = all.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (all.get(middle).start() < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < all.size() ? all.get(low) : null;
  }

  synchronized byte[] payload(Place place) {
    try {
      return segments.readAt(place.segment(), place.position()).payload();
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  /** Saves often at first and less often later, so that a kill loses about 1% of a run. */
  synchronized void add(CheckpointEntry entry) {
    if (closed) {
      return;
    }
    pending.writeBytes(entry.encode());
    long now = System.nanoTime();
    if (pending.size() >= MAX_PENDING
        || now - saved >= Math.min(MAX_PAUSE, Math.max(MIN_PAUSE, (now - opened) / 100))) {
      save();
    }
  }

  private void save() {
    try {
      if (pending.size() > 0) {
        segments.write(pending);
      }
    } catch (IOException e) {
      throw Failure.writing(name, e);
    } finally {
      pending.reset();
      saved = System.nanoTime();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    segments.close();
    save();
  }
}
