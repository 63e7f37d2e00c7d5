package dev.bytemill.kernel.encode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.FlatRow;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.records.Choices;
import dev.bytemill.kernel.records.Decoding;
import dev.bytemill.kernel.records.FileShape;
import dev.bytemill.kernel.records.RecordFraming;
import dev.bytemill.kernel.records.RecordScanner;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.PartitionReader;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The form of a source's rows.
 *
 * @param separator between the values of CSV; {@link #JSON} for JSON Lines; {@link #SPACES} for
 *     values without a header
 * @param columns for each column of CSV, the index of its value in a flat row, or -1 if it has no
 *     name
 * @param skipped the rows up to and with the header
 * @param verbatim whether an apostrophe before a formula is part of the text
 */
public record Dialect(char separator, List<Integer> columns, long skipped, boolean verbatim)
    implements Serializable {
  public static final char JSON = '{';
  public static final char SPACES = ' ';

  private static final int MAX_TITLE_ROWS = 50;
  private static final int MIN_ROW_LIMIT = 1 << 20;

  /** How its rows are found. No row that a layout allows is over the limit. */
  public Decoding rows(Layout layout) {
    Layout raw = Layout.raw((int) Math.min(64L << 20, MIN_ROW_LIMIT + 64L * layout.length()));
    return new Decoding(
        raw,
        new FileShape(1, 0, 0, false),
        false,
        false,
        new RecordFraming(
            RecordFraming.Kind.CSV,
            false,
            separator == JSON ? Integer.MAX_VALUE : separator == SPACES ? ',' : separator,
            null,
            false),
        Choices.NONE,
        false,
        skipped,
        Long.MAX_VALUE);
  }

  /** Finds the separator and the header of CSV: the first row that names the most fields. */
  public static Dialect ofCsv(Input source, Layout layout, boolean verbatim, Stores stores) {
    FlatRow row = new FlatRow(layout);
    Header best = new Header(',', List.of(), 0, 0);
    for (char separator : ",;\t|".toCharArray()) {
      Decoding rows = new Dialect(separator, List.of(), 0, verbatim).rows(layout);
      RecordScanner scanner = RecordScanner.at(rows, source, source.start(), stores);
      CsvValues values = new CsvValues(separator);
      try (ChunkFeed feed = PartitionReader.of(source, rows.chunks(), stores)) {
        for (Chunk chunk = requireNonNull(feed.next());
            best.known < row.names.size()
                && scanner.index < MAX_TITLE_ROWS
                && scanner.next(chunk); ) {
          List<String> names =
              values.split(new String(scanner.bytes, scanner.at, scanner.length, UTF_8)).stream()
                  .map(name -> Objects.toString(name, ""))
                  .toList();
          long known = names.stream().filter(name -> row.indexOf(name) >= 0).count();
          best = known > best.known ? new Header(separator, names, scanner.index + 1, known) : best;
        }
      } catch (Failure e) {
        if (e.kind() != Failure.Kind.DATA) {
          throw e; // Otherwise its quotes make no sense with this separator.
        }
      }
    }
    return new Dialect(best.separator, best.columns(source.name(), row), best.row, verbatim);
  }

  private record Header(char separator, List<String> names, long row, long known) {
    List<Integer> columns(String file, FlatRow layout) {
      if (known == 0) {
        throw Failure.data(
            file
                + ": none of its first rows names a field such as "
                + layout.names.get(0)
                + "; add a header, or --no-header");
      }
      List<Integer> columns = names.stream().map(layout::indexOf).toList();
      Set<Integer> seen = new HashSet<>();
      for (int i = 0; i < names.size(); i++) {
        if (!names.get(i).isBlank() && (columns.get(i) < 0 || !seen.add(columns.get(i)))) {
          throw Failure.data(
              file
                  + ": row "
                  + row
                  + ", column "
                  + names.get(i)
                  + ": "
                  + (columns.get(i) < 0 ? "the layout has no such field" : "it is given twice")
                  + "; remove it, or correct its name");
        }
      }
      for (int i = 0; i < layout.names.size(); i++) {
        if (!seen.contains(i)) {
          throw Failure.data(
              file
                  + ": row "
                  + row
                  + ", column "
                  + layout.names.get(i)
                  + ": it is missing from the header; add it");
        }
      }
      return columns;
    }
  }

  String fingerprint() {
    return separator + " " + columns + " " + skipped + " " + verbatim;
  }
}
