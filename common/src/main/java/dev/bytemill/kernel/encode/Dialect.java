package dev.bytemill.kernel.encode;

import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.table.CsvSyntax;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.kernel.records.spec.RecordFraming;
import java.io.Serializable;
import java.util.List;

/**
 * The form of a source's rows.
 *
 * @param separator between the values of CSV; {@link #JSON} for JSON Lines; {@link #SPACES} for
 *     values without a header
 * @param columns for each column of CSV, the index of its value in a flat row, or -1 if it has no
 *     name, or that of {@code KeptRecord.indexOf}
 * @param skipped the rows up to and with the header
 * @param verbatim whether an apostrophe before a formula is part of the text
 */
public record Dialect(char separator, List<Integer> columns, long skipped, boolean verbatim)
    implements Serializable {
  public static final char JSON = '{';

  /** JSON Lines with the values of {@link TypedJson}. */
  public static final char TYPED_JSON = '[';

  public static final char SPACES = CsvSyntax.SPACES;

  private static final int MIN_ROW_LIMIT = 1 << 20;

  /** How its rows are found. No row that a layout allows is over the limit. */
  public Decoding rows(Layout layout) {
    Layout raw = Layout.raw((int) Math.min(64L << 20, MIN_ROW_LIMIT + 64L * layout.length()));
    int between = isJson() ? CsvSyntax.NONE : separator;
    RecordFraming framing = new RecordFraming(RecordFraming.Kind.CSV, false, between, null, false);
    return Decoding.plain(raw, FileShape.VARYING, framing, skipped);
  }

  boolean isJson() {
    return separator == JSON || separator == TYPED_JSON;
  }

  String fingerprint() {
    return separator + " " + columns + " " + skipped + " " + verbatim;
  }
}
