package dev.bytemill.format.table;

import dev.bytemill.io.store.Stores;
import java.math.BigDecimal;
import java.util.List;

/** Drops all values and rows, where only their number or their validity matters. */
public enum NoValues implements ValueSink, RowOutput, RowOutput.Rows {
  SINK;

  @Override
  public void putNull() {}

  @Override
  public void putBoolean(boolean value) {}

  @Override
  public void putLong(long value) {}

  @Override
  public void putDecimal(long unscaled, int scale) {}

  @Override
  public void putDecimal(BigDecimal value) {}

  @Override
  public void putWide(long high, long low, int scale) {}

  @Override
  public void putFloat(float value) {}

  @Override
  public void putDouble(double value) {}

  @Override
  public void putText(byte[] utf8, int offset, int length) {}

  @Override
  public void putBytes(byte[] bytes, int offset, int length) {}

  @Override
  public Rows open(List<Column> columns, Stores stores, long heap) {
    return this;
  }

  @Override
  public String fingerprint() {
    return "count";
  }

  @Override
  public ValueSink sink() {
    return this;
  }

  @Override
  public void endRow() {}

  @Override
  public Written finish() {
    return Written.NONE;
  }
}
