package dev.bytemill.kernel.encode;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Doubts;
import dev.bytemill.format.encode.Encoding;
import dev.bytemill.format.layout.FlatFields;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.Location;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.records.DecodedRows;
import dev.bytemill.kernel.records.RowsKernel;
import dev.bytemill.kernel.records.framing.RecordScanner;
import dev.bytemill.kernel.records.spec.Choices;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.RecordFraming;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the rows of a text as records. A row belongs to the range in which it starts. In its
 * results, the text is the records, and the nulls are the rows that held only separators. The
 * counts of {@link Doubts} follow the state of the scanner.
 *
 * @param name what a message calls the output
 * @param folder where each fold writes a part; null to return the records
 * @param countOnly whether the records are only counted
 */
public record EncodeKernel(
    Encoding encoding,
    RecordFraming output,
    Dialect dialect,
    String name,
    @Nullable Location folder,
    boolean countOnly)
    implements RowsKernel {
  private static final int PIECE = 128 * 1024;

  private Decoding rows() {
    return dialect.rows(encoding.layout());
  }

  @Override
  public Framing framing() {
    return rows().chunks();
  }

  @Override
  public Fold<DecodedRows> begin(FoldContext context) {
    return new Encoder(
        context, RecordScanner.at(rows(), context.input(), context.start(), context.stores()));
  }

  @Override
  public Fold<DecodedRows> resume(FoldContext context, DecodedRows previous) {
    return new Encoder(context, RecordScanner.after(rows(), context.input(), previous.more()));
  }

  @Override
  public boolean denseOutput() {
    return folder == null && !countOnly;
  }

  @Override
  public String fingerprint() {
    return "encode "
        + encoding.fingerprint()
        + output.fingerprint()
        + " "
        + dialect.fingerprint()
        + " "
        + (folder != null)
        + " "
        + countOnly
        + revision();
  }

  /**
   * Sets apart the checkpoints of releases that could write other bytes for the same rows. Those of
   * plain numbers under a header of CSV are still right.
   */
  private String revision() {
    List<TextType> texts =
        FlatFields.of(encoding.layout(), false).stream()
            .map(FlatFields.Flat::type)
            .filter(TextType.class::isInstance)
            .map(TextType.class::cast)
            .toList();
    boolean same =
        texts.isEmpty()
            && !dialect.columns().isEmpty()
            && !encoding.layout().isRaw()
            && Choices.alternatives(encoding.layout().fields()).isEmpty();
    return same
        ? ""
        : " revision 2 "
            + texts.stream()
                .map(text -> text.justifiedRight() ? "r" : "l")
                .collect(Collectors.joining());
  }

  /** Earlier releases stored no doubts. */
  @Override
  public DecodedRows read(DataInput in) throws IOException {
    DecodedRows rows = DecodedRows.read(in);
    return rows.more().length > Doubts.KINDS
        ? rows
        : new DecodedRows(
            rows.text(),
            rows.parts(),
            rows.rows(),
            rows.nulls(),
            0,
            0,
            rows.more().length == 0
                ? rows.more()
                : BinaryCodec.concat(rows.more(), new long[Doubts.KINDS]));
  }

  private final class Encoder implements Fold<DecodedRows> {
    private final FoldContext context;
    private final RecordScanner scanner;
    private final FramedWriter writer = new FramedWriter(encoding, output);
    private final SourceRows source =
        new SourceRows(dialect, encoding, writer.record, this::record);
    private final ByteBuilder out = new ByteBuilder();
    private final List<byte[]> pieces = new ArrayList<>();
    private @Nullable PartFile part;
    private long held;
    private long records;

    Encoder(FoldContext context, RecordScanner scanner) {
      this.context = context;
      this.scanner = scanner;
    }

    @Override
    public int accept(Chunk chunk) {
      while (scanner.next(chunk)) {
        try {
          source.read(scanner.bytes, scanner.at, scanner.at + scanner.length, countOnly);
        } catch (Failure e) {
          String problem = String.valueOf(e.getMessage());
          throw Failure.data(
              context.input().name()
                  + ": row "
                  + (scanner.index + 1)
                  + (problem.startsWith("column ") ? ", " : ": ")
                  + problem);
        }
        if (out.size() >= PIECE) {
          flush();
        }
        if (held >= context.budget()) {
          return scanner.reached(chunk);
        }
      }
      return chunk.to();
    }

    private void record() {
      records++;
      if (!countOnly) {
        writer.write(out);
      }
    }

    private void flush() {
      try {
        if (folder == null) {
          pieces.add(out.toArray());
          held += out.size();
        } else if (out.size() > 0) {
          part = part != null ? part : PartFile.create(folder, context.stores());
          part.stream().write(out.array(), 0, out.size());
        }
      } catch (IOException e) {
        throw Failure.writing(name, e);
      }
      out.truncate(0);
    }

    @Override
    public long held() {
      return held;
    }

    @Override
    public DecodedRows finish() {
      flush();
      try {
        return new DecodedRows(
            pieces,
            part == null ? List.of() : List.of(part.finish()),
            records,
            source.emptyRows(),
            0,
            0,
            BinaryCodec.concat(scanner.state(), writer.record.doubts.counts()));
      } catch (IOException e) {
        throw Failure.writing(name, e);
      }
    }

    @Override
    public void close() {
      if (part != null) {
        part.close();
      }
    }
  }
}
