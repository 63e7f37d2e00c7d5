package dev.bytemill.mapreduce;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.split.Framing;
import dev.bytemill.split.HostRanker;
import dev.bytemill.split.Partition;
import dev.bytemill.split.SplitPlanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.jspecify.annotations.Nullable;

/** What the formats share: the planner. */
abstract class PlannedFormat<V> extends InputFormat<FileOffset, V> {
  /** Hadoop wants all splits at once, and each costs the driver about a kilobyte. */
  private static final int MAX_SPLITS = 1_000_000;

  abstract Framing framing(ConfiguredInput settings);

  /** The part of a listed file that this format reads. */
  Input select(Input input, ConfiguredInput settings, Stores stores) {
    return settings.range(input);
  }

  @Override
  public List<InputSplit> getSplits(JobContext context) throws IOException {
    Configuration conf = context.getConfiguration();
    List<InputSplit> planned = EngineAccess.planned(conf);
    if (planned != null) {
      return planned;
    }
    try {
      ConfiguredInput settings = new ConfiguredInput(conf);
      Stores stores = HadoopStore.stores(conf);
      Framing framing = framing(settings);
      List<Input> inputs =
          Parallel.compute(
              settings.inputs(stores),
              input ->
                  select(settings.unpacked(CountedContent.of(input), stores), settings, stores));
      List<Partition> partitions =
          new SplitPlanner(inputs, framing).all(settings.splitSize(inputs), MAX_SPLITS);
      return pack(partitions, framing, stores).stream()
          .map(split -> new CountedSplit(PackedSplit.of(split)))
          .collect(Collectors.toCollection(ArrayList::new));
    } catch (Failure e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  static List<InputSplit> pack(
      List<Partition> partitions, Framing framing, @Nullable Stores stores) {
    List<InputSplit> splits = new ArrayList<>();
    List<List<String>> hosts =
        stores == null
            ? Collections.nCopies(partitions.size(), List.of())
            : HostRanker.hosts(partitions, stores);
    for (int i = 0; i < partitions.size(); i++) {
      splits.add(new PackedSplit(partitions.get(i), framing, hosts.get(i)));
    }
    return splits;
  }
}
