package dev.bytemill.format.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.List;

/** Writes rows as lines of UTF-8. Numbers look the same in every format. */
public abstract class RowWriter implements ValueSink {
  final ByteBuilder out;

  RowWriter(ByteBuilder out) {
    this.out = out;
  }

  /**
   * A writer for rows with some columns.
   *
   * @param verbatim whether CSV text is left as it is even if a spreadsheet would run it
   */
  public static RowWriter of(
      RowFormat format, List<Column> columns, boolean verbatim, ByteBuilder out) {
    return switch (format) {
      case TEXT -> new TabWriter(out);
      case CSV -> new CsvWriter(out, verbatim);
      case JSONL -> new JsonWriter(out, columns);
      case PARQUET -> throw new IllegalArgumentException("Parquet is not made of lines");
    };
  }

  /** Writes the line of column names, in the formats that have one. */
  public void header(List<Column> columns) {
    columns.forEach(column -> putText(column.name()));
    endRow();
  }

  public abstract void endRow();

  /** Writes a part of a text that is too long to hold, and that may be cut within a character. */
  public void putTextPart(byte[] utf8, int length, boolean first, boolean last) {
    throw new UnsupportedOperationException("only CSV and JSON Lines take a text in parts");
  }

  /** How many texts were given an apostrophe so that a spreadsheet does not run them. */
  public long guarded() {
    return 0;
  }

  /** Writes what comes before a value. */
  abstract void next();

  /** Writes NaN or an infinity, by its Java name. */
  void nonFinite(String name) {
    out.add(name);
  }

  @Override
  public final void putLong(long value) {
    next();
    out.addLong(value);
  }

  @Override
  public final void putDecimal(long unscaled, int scale) {
    next();
    out.addDecimal(unscaled, scale);
  }

  @Override
  public final void putDecimal(BigDecimal value) {
    next();
    out.add(value.toPlainString());
  }

  @Override
  public final void putUnsigned(long unscaled, int scale) {
    if (scale == 0) {
      next();
      out.addUnsigned(unscaled);
    } else {
      ValueSink.super.putUnsigned(unscaled, scale);
    }
  }

  // Jackson's writer gives the shortest digits that read back to the same bits; JDK 17's does not.
  @Override
  public final void putFloat(float value) {
    if (PlainFloats.covers(value)) {
      next();
      PlainFloats.add(value, out);
    } else {
      putNumber(NumberOutput.toString(value, true), Float.isFinite(value));
    }
  }

  @Override
  public final void putDouble(double value) {
    if (PlainFloats.covers(value)) {
      next();
      PlainFloats.add(value, out);
    } else {
      putNumber(NumberOutput.toString(value, true), Double.isFinite(value));
    }
  }

  private void putNumber(String text, boolean finite) {
    next();
    if (finite) {
      out.add(text);
    } else {
      nonFinite(text);
    }
  }

  @Override
  public void putNull() {
    next();
  }

  @Override
  public void putBytes(byte[] bytes, int offset, int length) {
    next();
    out.addHex(bytes, offset, length);
  }

  @Override
  public final void putBoolean(boolean value) {
    next();
    out.add(value ? "true" : "false");
  }

  /** A table holds a structure as JSON text. */
  @Override
  public void putStructure(Object value) {
    putText(JsonWriter.text(value));
  }
}
