package dev.bytemill.kernel.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.split.Chunk;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes records one after another, with no object for each. */
final class RecordFold implements Fold<DecodedRows> {
  private final Decoding decoding;
  private final RowOutput output;
  private final FoldContext context;
  private final FieldReader[] fields;
  private final SortKey.@Nullable Reader key;
  private final byte[] path;
  private RowOutput.@Nullable Rows rows;
  private long count;
  private long partialEnd;

  RecordFold(RecordKernel kernel, FoldContext context) {
    this.decoding = kernel.decoding();
    this.output = kernel.output();
    this.context = context;
    this.fields =
        decoding.layout().fields().stream()
            .map(field -> new FieldReader(field, decoding))
            .toArray(FieldReader[]::new);
    SortKey expected = kernel.expected();
    this.key = expected == null ? null : expected.reader(decoding);
    this.path = context.input().path().getBytes(UTF_8);
  }

  @Override
  public int accept(Chunk chunk) {
    int length = decoding.shape().length();
    int at = chunk.from();
    try {
      for (; at <= chunk.to() - length; at += length) {
        if (rows == null) {
          rows = output.open(decoding.columns(), context.stores(), context.heap());
        }
        if (count > 0 && rows.held() >= context.budget()) {
          return at;
        }
        row(chunk, at, rows);
      }
      if (at < chunk.to()) {
        decoding.shape().leftOver(context.input(), chunk.offsetOf(chunk.to()));
        partialEnd = chunk.offsetOf(chunk.to());
      }
      return chunk.to();
    } catch (IOException e) {
      throw Failure.writing(output.name(), e);
    } catch (Failure e) {
      if (count > 0 && rows != null && rows.dropRow()) {
        return at; // The rows before a bad record come out, whatever the splits; the next fold
        // fails on it.
      }
      throw e;
    }
  }

  private void row(Chunk chunk, int at, RowOutput.Rows out) throws IOException {
    if (key != null) {
      key.requireEqual(chunk, at);
    }
    ValueSink sink = out.sink();
    if (decoding.withPosition()) {
      sink.putText(path, 0, path.length);
      sink.putLong(decoding.shape().index(context.input(), chunk.offsetOf(at)));
      sink.putLong(chunk.offsetOf(at));
    }
    for (FieldReader field : fields) {
      field.read(chunk, at, sink);
    }
    out.endRow();
    count++;
  }

  @Override
  public long held() {
    return rows == null ? 0 : rows.held();
  }

  @Override
  public DecodedRows finish() {
    try {
      RowOutput.Written written =
          rows == null ? new RowOutput.Written(List.of(), List.of(), 0) : rows.finish();
      return new DecodedRows(
          written.text(),
          written.parts(),
          count,
          Arrays.stream(fields).mapToLong(FieldReader::nulls).sum(),
          written.guarded(),
          partialEnd);
    } catch (IOException e) {
      throw Failure.writing(output.name(), e);
    }
  }

  @Override
  public void close() {
    if (rows != null) {
      rows.close();
    }
  }
}
