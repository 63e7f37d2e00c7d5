package dev.bytemill.sql.read;

import dev.bytemill.format.table.Column;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.sql.option.SourceOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;

/** Narrows a query to the columns and the bytes that it needs. */
public final class FileScanBuilder
    implements SupportsPushDownRequiredColumns, SupportsPushDownFilters, SupportsPushDownLimit {
  private final SourceOptions options;
  private final RowSource<?> rows;
  private final List<Filter> pushed = new ArrayList<>();
  private List<Input> inputs;
  private List<Column> columns;
  private long limit = Long.MAX_VALUE;

  public FileScanBuilder(SourceOptions options, RowSource<?> rows) {
    this.options = options;
    this.rows = rows;
    this.inputs = options.inputs(rows);
    this.columns = rows.columns();
  }

  @Override
  public void pruneColumns(StructType required) {
    Set<String> names = Set.of(required.fieldNames());
    columns =
        Stream.concat(rows.positions().stream(), rows.columns().stream())
            .distinct()
            .filter(
                column ->
                    names.contains(column.name())
                        || (!rows.canSkipColumns() && rows.columns().contains(column)))
            .toList();
  }

  @Override
  public Filter[] pushFilters(Filter[] filters) {
    return Arrays.stream(filters).filter(filter -> !push(filter)).toArray(Filter[]::new);
  }

  /**
   * Narrows the inputs as far as a filter allows, and says whether every row that is left passes
   * it.
   */
  private boolean push(Filter filter) {
    if (filter instanceof EqualTo equal && equal.attribute().equals("path") && isPosition("path")) {
      pushed.add(filter);
      inputs = inputs.stream().filter(input -> input.path().equals(equal.value())).toList();
      return true;
    }
    Bounds bounds = Bounds.of(filter);
    if (bounds == null || !isPosition(bounds.column()) || !rows.hasFixedPositions()) {
      return false;
    }
    pushed.add(filter);
    inputs =
        inputs.stream()
            .map(input -> input.sized() ? bounds.narrow(input, rows.framing()) : input)
            .toList();
    return bounds.exact() && rows.isRegular() && inputs.stream().allMatch(Input::sized);
  }

  private boolean isPosition(String name) {
    return rows.positions().stream().anyMatch(column -> column.name().equals(name));
  }

  @Override
  public Filter[] pushedFilters() {
    return pushed.toArray(Filter[]::new);
  }

  /** Spark offers a limit only when it has no filter left to apply. */
  @Override
  public boolean pushLimit(int count) {
    limit = count;
    long unit = rows.framing().unit();
    long wanted = count;
    List<Input> needed = new ArrayList<>();
    for (Input input : inputs) {
      boolean countable = rows.isRegular() && input.sized();
      if (wanted > 0) {
        Input part =
            countable
                ? input.within(
                    input.start(), input.start() + Math.min(input.length(), wanted * unit))
                : input;
        needed.add(part);
        wanted -= countable ? (part.length() + unit - 1) / unit : 0;
      }
    }
    inputs = needed;
    return true;
  }

  @Override
  public Scan build() {
    return new FileScan(
        options,
        inputs.stream().filter(input -> input.length() > 0).toList(),
        new ReaderFactory(
            rows,
            columns,
            limit,
            new org.apache.spark.util.SerializableConfiguration(options.taskConf())),
        pushed);
  }
}
