package dev.bytemill.kernel.encode;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.FlatRow;
import dev.bytemill.format.encode.KeptRecord;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.records.framing.RecordScanner;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.PartitionReader;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the separator and the header of CSV: the first row that names the most fields. */
public final class CsvHeader {
  private static final int MAX_TITLE_ROWS = 50;

  /**
   * A row that may be the header.
   *
   * @param known how many of its values name a field
   * @param fullRows how many rows above it have a value for every field
   */
  private record Candidate(
      char separator, List<String> names, long row, long known, int fullRows) {}

  private final Input source;
  private final Layout layout;
  private final FlatRow fields;
  private Candidate best = new Candidate(',', List.of(), 0, 0, 0);

  /** The first fault in a row, which may be why no header is found. */
  private @Nullable Failure fault;

  private CsvHeader(Input source, Layout layout) {
    this.source = source;
    this.layout = layout;
    this.fields = new FlatRow(layout);
  }

  public static Dialect find(
      Input source, Layout layout, boolean verbatim, Stores stores, Consumer<String> warnings) {
    CsvHeader search = new CsvHeader(source, layout);
    for (char separator : ",;\t|".toCharArray()) {
      search.tryWith(separator, stores);
    }
    Candidate header = search.best;
    List<Integer> columns = search.columns();
    if (header.fullRows > 0) {
      warnings.accept(
          ("%s: %s row(s) above the header in row %s were skipped as a title, though they have a"
                  + " value for every field; if they are data, move the header up")
              .formatted(source.name(), header.fullRows, header.row));
    }
    return new Dialect(header.separator, columns, header.row, verbatim);
  }

  private void tryWith(char separator, Stores stores) {
    Decoding rows = new Dialect(separator, List.of(), 0, true).rows(layout);
    RecordScanner scanner = RecordScanner.at(rows, source, source.start(), stores);
    CsvValues values = new CsvValues(separator, true, false);
    int fullRows = 0;
    try (ChunkFeed feed = PartitionReader.of(source, rows.chunks(), stores)) {
      Chunk chunk = requireNonNull(feed.next());
      while (best.known < fields.names.size()
          && scanner.index < MAX_TITLE_ROWS
          && next(scanner, chunk)) {
        List<String> names = names(values, scanner);
        long known = names.stream().filter(name -> fields.indexOf(name) >= 0).count();
        if (known > best.known) {
          best = new Candidate(separator, names, scanner.index + 1, known, fullRows);
        }
        if (names.stream().filter(name -> !name.isBlank()).count() >= fields.names.size()) {
          fullRows++;
        }
      }
    }
  }

  /** Quotes may make no sense with the separator that is being tried. */
  private boolean next(RecordScanner scanner, Chunk chunk) {
    try {
      return scanner.next(chunk);
    } catch (Failure e) {
      fault = fault != null ? fault : e;
      return false;
    }
  }

  /** A title may hold anything, so a row that cannot be read just names nothing. */
  private List<String> names(CsvValues values, RecordScanner scanner) {
    try {
      return values.split(scanner.bytes, scanner.at, scanner.at + scanner.length).stream()
          .map(name -> Objects.toString(name, ""))
          .toList();
    } catch (Failure e) {
      fault = fault != null ? fault : inRow(scanner.index + 1, String.valueOf(e.getMessage()));
      return List.of();
    }
  }

  private List<Integer> columns() {
    if (best.known == 0) {
      throw Failure.data(
          source.name()
              + ": none of its first rows names a field such as "
              + fields.names.get(0)
              + "; add a header, or --no-header"
              + (fault == null ? "" : " (" + fault.getMessage() + ")"));
    }
    List<Integer> columns =
        best.names.stream()
            .map(
                name -> fields.indexOf(name) >= 0 ? fields.indexOf(name) : KeptRecord.indexOf(name))
            .toList();
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < columns.size(); i++) {
      if (!best.names.get(i).isBlank() && (columns.get(i) == -1 || !seen.add(columns.get(i)))) {
        throw inRow(
            best.row,
            "column "
                + best.names.get(i)
                + ": "
                + (columns.get(i) == -1 ? "the layout has no such field" : "it is given twice")
                + "; remove it, or correct its name");
      }
    }
    for (int i = 0; i < fields.names.size(); i++) {
      if (!seen.contains(i)) {
        throw inRow(
            best.row, "column " + fields.names.get(i) + ": it is missing from the header; add it");
      }
    }
    return columns;
  }

  private Failure inRow(long row, String problem) {
    return Failure.data(source.name() + ": row " + row + ", " + problem);
  }
}
