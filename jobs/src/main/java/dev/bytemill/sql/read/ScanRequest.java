package dev.bytemill.sql.read;

import dev.bytemill.format.table.Column;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.split.Framing;
import dev.bytemill.sql.file.ListedFile;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * What a query needs of a table. Equal requests give equal rows, so Spark may share them.
 *
 * @param limit the most rows that are needed
 */
record ScanRequest(
    TableShape shape,
    StructType schema,
    List<FileCondition> conditions,
    List<Bounds> bounds,
    long limit) {

  /** The columns that the kernel writes. */
  List<Column> decoded() {
    Set<String> names = Set.of(schema.fieldNames());
    RowSource<?> rows = shape.rows;
    return shape.ownColumns().stream()
        .filter(
            column ->
                names.contains(column.name())
                    || (!rows.canSkipColumns() && rows.columns().contains(column)))
        .toList();
  }

  /** The columns that come from the listing. */
  List<StructField> constants() {
    Set<String> names = Set.of(schema.fieldNames());
    return shape.constants().stream().filter(field -> names.contains(field.name())).toList();
  }

  List<ListedFile> select(List<ListedFile> listed) {
    List<ListedFile> files = listed;
    for (FileCondition condition : conditions) {
      files = condition.select(files, shape);
    }
    return files;
  }

  /** The part of an input that the bounds leave. */
  Input narrow(Input input, Framing framing) {
    Input part = input;
    for (Bounds range : bounds) {
      part = part.sized() ? range.narrow(part, framing) : part;
    }
    return part;
  }
}
