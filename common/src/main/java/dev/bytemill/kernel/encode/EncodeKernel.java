package dev.bytemill.kernel.encode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Encoding;
import dev.bytemill.format.encode.FlatRow;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.format.table.CsvWriter;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.Location;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.records.DecodedRows;
import dev.bytemill.kernel.records.Decoding;
import dev.bytemill.kernel.records.RecordFraming;
import dev.bytemill.kernel.records.RecordScanner;
import dev.bytemill.kernel.records.RowsKernel;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the rows of a text as records. A row belongs to the range in which it starts. In its
 * results, the text is the records, and the nulls are the rows that held only separators.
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
  private static final Pattern SPACES = Pattern.compile("\\s*+,\\s*+|\\s++");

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
    return new Encoder(context, RecordScanner.after(rows(), context.input(), previous));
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
        + countOnly;
  }

  private final class Encoder implements Fold<DecodedRows> {
    private final FoldContext context;
    private final RecordScanner scanner;
    private final FramedWriter writer = new FramedWriter(encoding, output);
    private final FlatRow row = writer.record.row;
    private final CsvValues csv =
        new CsvValues(dialect.separator() == Dialect.SPACES ? ',' : dialect.separator());
    private final int[] columns = dialect.columns().stream().mapToInt(Integer::intValue).toArray();
    private final ByteBuilder out = new ByteBuilder();
    private final List<byte[]> pieces = new ArrayList<>();
    private @Nullable PartFile part;
    private long held;
    private long records;
    private long emptyRows;

    Encoder(FoldContext context, RecordScanner scanner) {
      this.context = context;
      this.scanner = scanner;
    }

    @Override
    public int accept(Chunk chunk) {
      while (scanner.next(chunk)) {
        try {
          encode(text());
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

    private String text() {
      String text = new String(scanner.bytes, scanner.at, scanner.length, UTF_8);
      if (text.indexOf(0xFFFD) >= 0
          && !ByteBuffer.wrap(text.getBytes(UTF_8))
              .equals(ByteBuffer.wrap(scanner.bytes, scanner.at, scanner.length))) {
        throw Failure.data("it is not UTF-8; save the file as CSV UTF-8");
      }
      return text;
    }

    private void encode(String text) {
      if (text.isBlank() || text.equals("\u001a")) {
        return;
      } else if (dialect.separator() == Dialect.JSON) {
        if (!countOnly) {
          row.set(JsonRows.parse(text));
        }
        record();
      } else if (dialect.separator() == Dialect.SPACES) {
        inOrder(
            text.contains("\"")
                ? csv.split(text)
                : Arrays.<@Nullable String>asList(SPACES.split(text.strip(), -1)));
      } else if (text.charAt(0) == dialect.separator()
          && text.replace(dialect.separator(), ' ').isBlank()) {
        emptyRows++;
      } else {
        byName(countOnly ? List.of() : csv.split(text));
      }
    }

    private @Nullable String value(@Nullable String text) {
      return text == null || dialect.verbatim() ? text : CsvWriter.unguarded(text);
    }

    private void inOrder(List<@Nullable String> values) {
      if (values.size() % row.values.length != 0) {
        throw Failure.data(
            "it has "
                + values.size()
                + " values, and a record "
                + row.values.length
                + "; correct it");
      }
      for (int i = 0; i < values.size(); i++) {
        row.values[i % row.values.length] = value(values.get(i));
        if ((i + 1) % row.values.length == 0) {
          record();
        }
      }
    }

    private void byName(List<@Nullable String> values) {
      for (int i = 0; i < Math.max(columns.length, values.size()) && !countOnly; i++) {
        int index = i < columns.length ? columns[i] : -1;
        String value = i < values.size() ? values.get(i) : null;
        if (index >= 0 && i >= values.size()) {
          throw Failure.data(
              "column "
                  + row.names.get(index)
                  + ": it is missing, since the row has only "
                  + values.size()
                  + " values; correct it");
        } else if (index >= 0) {
          row.values[index] = value(value);
        } else if (value != null && !value.isBlank()) {
          throw Failure.data(
              "column "
                  + (i + 1)
                  + ", value '"
                  + value
                  + "': it has no name in the header; quote a value that holds the separator");
        }
      }
      record();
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
            emptyRows,
            0,
            0,
            scanner.state());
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
