package dev.bytemill.kernel.export;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has tasks write the rows of another kernel themselves, so that they never pass the driver. */
public record ExportKernel<P>(Kernel<P> inner, RowEncoder<P> encoder, RowOutput output)
    implements Kernel<List<ExportKernel.Exported<P>>> {

  /**
   * What the driver has to finish, and then the parts that follow it.
   *
   * @param guarded CSV texts that got an apostrophe
   */
  public record Exported<P>(P edge, List<String> parts, long guarded) {}

  @Override
  public Framing framing() {
    return encoder.framing(inner.framing());
  }

  @Override
  public Fold<List<Exported<P>>> begin(FoldContext context) {
    return new Writing(context, null);
  }

  @Override
  public Fold<List<Exported<P>>> resume(FoldContext context, List<Exported<P>> previous) {
    return new Writing(context, encoder.carry(previous.get(previous.size() - 1).edge));
  }

  @Override
  public boolean denseOutput() {
    return output.inMemory();
  }

  @Override
  public List<Exported<P>> identity() {
    return List.of();
  }

  @Override
  public List<Exported<P>> merge(List<Exported<P>> left, List<Exported<P>> right) {
    Stream<Exported<P>> all = Stream.concat(left.stream(), right.stream());
    // Rows in memory leave no parts between the edges.
    return output.inMemory()
        ? all.map(Exported::edge)
            .reduce(inner::merge)
            .map(edge -> List.of(new Exported<>(edge, List.<String>of(), 0)))
            .orElse(List.of())
        : all.toList();
  }

  @Override
  public void write(List<Exported<P>> all, DataOutput out) throws IOException {
    out.writeInt(all.size());
    for (Exported<P> one : all) {
      inner.write(one.edge, out);
      BinaryCodec.writeTexts(one.parts, out);
      out.writeLong(one.guarded);
    }
  }

  @Override
  public List<Exported<P>> read(DataInput in) throws IOException {
    List<Exported<P>> all = new ArrayList<>();
    for (int n = in.readInt(); n > 0; n--) {
      all.add(new Exported<>(inner.read(in), BinaryCodec.readTexts(in), in.readLong()));
    }
    return all;
  }

  @Override
  public String fingerprint() {
    return "export " + output.fingerprint() + " " + inner.fingerprint() + encoder.fingerprint();
  }

  private final class Writing implements Fold<List<Exported<P>>> {
    private final FoldContext context;
    private Fold<P> fold;
    private P head = inner.identity();
    private @Nullable P tail;
    private RowOutput.@Nullable Rows rows;

    /** Whether the inner fold holds nothing, so that this one may end here. */
    private boolean drained;

    Writing(FoldContext context, @Nullable P carried) {
      this.tail = carried;
      this.context = context;
      this.fold = beginInner(context);
    }

    private Fold<P> beginInner(FoldContext where) {
      return tail == null ? inner.begin(where) : inner.resume(where, tail);
    }

    @Override
    public int accept(Chunk chunk) {
      int from = chunk.from();
      int at = fold.accept(chunk);
      drained = false;
      while (at < chunk.to() || fold.held() >= (output.inMemory() ? 1 : context.budget())) {
        writeRows();
        fold = beginInner(context.at(chunk.offsetOf(at)));
        drained = true;
        if (held() >= context.budget()) {
          break;
        }
        chunk.advanceTo(at);
        drained = chunk.length() == 0;
        at = fold.accept(chunk);
      }
      chunk.advanceTo(from);
      return at;
    }

    @Override
    public long held() {
      return drained && rows != null ? rows.held() : 0;
    }

    @Override
    public long acceptZeros(long offset, long length) {
      return fold.acceptZeros(offset, length);
    }

    private void writeRows() {

      P partial;
      try (Fold<P> done = fold) {
        partial = tail == null ? done.finish() : inner.merge(tail, done.finish());
      }
      RowEncoder.Cut<P> cut = encoder.cut(partial, context.start());
      head = cut.head() == null ? head : cut.head();
      tail = cut.tail();
      try {
        if (inner.weight(cut.body()) > 0) {
          RowOutput.Rows open =
              rows != null
                  ? rows
                  : output.open(encoder.columns(), context.stores(), context.heap());
          rows = open;
          encoder.write(context.input(), cut.body(), open.sink(), () -> endRow(open));
        }
      } catch (IOException e) {
        throw Failure.writing(output.name(), e);
      }
    }

    private void endRow(RowOutput.Rows open) {
      try {
        open.endRow();
      } catch (IOException e) {
        throw Failure.writing(output.name(), e);
      }
    }

    @Override
    public List<Exported<P>> finish() {
      writeRows();
      try {
        RowOutput.Written written = rows == null ? RowOutput.Written.NONE : rows.finish();
        Exported<P> first = new Exported<>(head, written.parts(), written.guarded());
        return tail == null ? List.of(first) : List.of(first, new Exported<>(tail, List.of(), 0));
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
}
