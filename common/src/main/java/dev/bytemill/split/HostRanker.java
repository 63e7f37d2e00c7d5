package dev.bytemill.split;

import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the hosts that store most of a partition. */
public final class HostRanker {
  private static final int MAX_HOSTS = 3;

  /** Only the first files of a partition are looked up, since each costs a call to the store. */
  private static final int MAX_FILES = 16;

  /** How much of a file one call to the store covers: some hundreds of blocks. */
  private static final long WINDOW = 64L << 30;

  private final Stores stores;
  private final NavigableMap<Long, Store.Block> blocks = new TreeMap<>();
  private @Nullable FileEntry cached;
  private long cachedStart;
  private long cachedEnd;

  private HostRanker(Stores stores) {
    this.stores = stores;
  }

  /** For each partition, host names, the one with the most bytes first. */
  public static List<List<String>> hosts(List<Partition> partitions, Stores stores) {
    // The partitions that start in one file share its calls, and those of other files are ranked
    // beside them.
    Map<Integer, List<Partition>> byFile =
        partitions.stream()
            .collect(
                Collectors.groupingBy(
                    partition -> partition.splits().get(0).index(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return Parallel.compute(
            List.copyOf(byFile.values()),
            group -> group.stream().map(new HostRanker(stores)::hosts).toList())
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<String> hosts(Partition partition) {
    Map<String, Long> held = new TreeMap<>();
    for (Split split :
        partition.splits().subList(0, Math.min(MAX_FILES, partition.splits().size()))) {
      FileEntry file = split.input().content().file();
      if (file == null || file.location().isLocal()) {
        continue;
      }
      load(file, split.start(), Math.min(split.end(), file.size()));
      long from = Objects.requireNonNullElse(blocks.floorKey(split.start()), split.start());
      for (Store.Block block : blocks.subMap(from, split.end()).values()) {
        long shared = Math.min(block.end(), split.end()) - Math.max(block.start(), split.start());
        block.hosts().forEach(host -> held.merge(host, shared, Long::sum));
      }
    }
    return held.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MAX_HOSTS)
        .map(Map.Entry::getKey)
        .toList();
  }

  private void load(FileEntry file, long start, long end) {
    if (file.equals(cached) && start >= cachedStart && end <= cachedEnd) {
      return;
    }
    cachedStart = start;
    cachedEnd = Math.min(file.size(), Math.max(end, start + WINDOW));
    cached = file;
    blocks.clear();
    try {
      stores
          .of(file.location())
          .blocks(file, start, cachedEnd)
          .forEach(block -> blocks.put(block.start(), block));
    } catch (IOException e) {
      blocks.clear(); // Hosts are only a hint; the task that reads the file reports the fault.
    }
  }
}
