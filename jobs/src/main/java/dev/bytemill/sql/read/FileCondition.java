package dev.bytemill.sql.read;

import static java.util.Objects.requireNonNull;

import dev.bytemill.sql.file.FileMetadata;
import dev.bytemill.sql.file.ListedFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.PlanExpression;
import org.apache.spark.sql.catalyst.expressions.Unevaluable;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import scala.runtime.AbstractPartialFunction;

/**
 * A filter that has one answer for all rows of a file, and needs only the listing to give it.
 *
 * @param bound the filter, as an expression over a row of {@code columns}
 */
record FileCondition(Expression bound, List<StructField> columns) {

  /** Null if the filter needs more than a file's path, folders and metadata. */
  static @Nullable FileCondition of(Expression filter, TableShape shape) {
    List<StructField> known = new ArrayList<>(shape.constants());
    if (shape.isPosition("path")) {
      known.add(DataTypes.createStructField("path", DataTypes.StringType, true));
    }
    Binder binder = new Binder(known);
    Expression bound = filter.transformDown(binder);
    boolean needsMore =
        !filter.deterministic()
            || bound
                .find(part -> part instanceof Unevaluable || part instanceof PlanExpression<?>)
                .isDefined();
    return needsMore ? null : new FileCondition(bound, binder.used);
  }

  List<ListedFile> select(List<ListedFile> files, TableShape shape) {
    List<List<@Nullable Object>> values =
        columns.stream().map(column -> shape.values(column, files)).toList();
    return IntStream.range(0, files.size())
        .filter(
            i -> {
              Object[] row = values.stream().map(column -> column.get(i)).toArray();
              return Boolean.TRUE.equals(bound.eval(new GenericInternalRow(row)));
            })
        .mapToObj(files::get)
        .toList();
  }

  /** Replaces the known columns by their places in {@code used}. */
  private static final class Binder extends AbstractPartialFunction<Expression, Expression> {
    private final List<StructField> known;
    private final List<StructField> used = new ArrayList<>();

    Binder(List<StructField> known) {
      this.known = known;
    }

    private @Nullable StructField column(Expression part) {
      return known.stream()
          .filter(field -> part instanceof AttributeReference a && a.name().equals(field.name()))
          .findFirst()
          .orElse(null);
    }

    /** Of _metadata, only the fields that are the same in every split count as known. */
    @Override
    public boolean isDefinedAt(Expression part) {
      if (part instanceof GetStructField field) {
        return FileMetadata.COLUMN.equals(column(field.child()))
            && field.ordinal() != FileMetadata.BLOCK_START
            && field.ordinal() != FileMetadata.BLOCK_LENGTH;
      }
      return column(part) != null && !FileMetadata.COLUMN.equals(column(part));
    }

    @Override
    public Expression apply(Expression part) {
      if (part instanceof GetStructField field) {
        return new GetStructField(apply(field.child()), field.ordinal(), field.name());
      }
      used.add(requireNonNull(column(part)));
      return new BoundReference(used.size() - 1, part.dataType(), true);
    }
  }
}
