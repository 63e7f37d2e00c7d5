package dev.bytemill.mapreduce;

import static java.util.Objects.requireNonNull;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.records.framing.KnownStarts;
import dev.bytemill.kernel.records.framing.RecordIndex;
import dev.bytemill.kernel.records.framing.RecordScanner;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.Framing;
import dev.bytemill.split.PartitionReader;
import java.util.Objects;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.jspecify.annotations.Nullable;

/**
 * Gives each record of files with descriptor words or line ends exactly once, at any split size.
 * Planning reads no records: each task proves where its first one starts.
 */
public final class VariableRecordInputFormat extends PlannedFormat<VariableRecord> {
  /** For Hadoop and Spark, which make the format from its class. */
  public VariableRecordInputFormat() {}

  @Override
  Framing framing(ConfiguredInput settings) {
    return settings.varying().chunks();
  }

  @Override
  Input select(Input input, ConfiguredInput settings, Stores stores) {
    Decoding decoding = settings.varying();
    Input body = settings.body(decoding.shape(), input, stores);
    if (!RecordIndex.isNeeded(body, false)) {
      return body;
    }
    KnownStarts known = KnownStarts.of(decoding, body);
    return settings.conf().getBoolean(InputSettings.INDEX_FIRST, false)
        ? known.indexedTo(body.end(), decoding, body, stores)
        : Objects.requireNonNullElse(known.indexed(decoding, body), body);
  }

  @Override
  public RecordReader<FileOffset, VariableRecord> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    return new Reader(new ConfiguredInput(context.getConfiguration()).varying());
  }

  private static final class Reader extends PackedReader<VariableRecord> {
    private final Decoding decoding;
    private @Nullable ChunkFeed feed;
    private @Nullable Chunk chunk;
    private @Nullable RecordScanner scanner;

    Reader(Decoding decoding) {
      this.decoding = decoding;
    }

    @Override
    void open(PackedSplit split, Stores stores) {
      feed = new PartitionReader(split.partition().splits().iterator(), split.framing(), stores);
    }

    @Override
    public boolean nextKeyValue() {
      while (chunk == null || scanner == null || !scanner.next(chunk)) {
        boolean newSplit = chunk == null || chunk.last();
        if (chunk != null && newSplit && scanner != null && scanner.partialEnd() > 0) {
          System.err.println(
              decoding.leftOver(chunk.split().input(), scanner.cutAt(), scanner.partialEnd()));
        }
        chunk = requireNonNull(feed).next();
        if (chunk == null) {
          return false;
        } else if (newSplit) {
          scanner = KnownStarts.scanner(decoding, chunk.split(), chunk.stores());
        }
      }
      advance(
          new FileOffset(chunk.split().input().name(), scanner.offset),
          new VariableRecord(scanner),
          scanner.length);
      return true;
    }

    @Override
    public void close() {
      if (feed != null) {
        feed.close();
      }
    }
  }
}
