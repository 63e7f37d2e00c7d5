package dev.bytemill.sql.read;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.sql.column.SparkTypes;
import dev.bytemill.sql.file.FileListing;
import dev.bytemill.sql.file.FileMetadata;
import dev.bytemill.sql.file.Folders;
import dev.bytemill.sql.file.ListedFile;
import dev.bytemill.sql.option.SourceOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The columns of a table, and where each comes from. */
public final class TableShape {
  public final SourceOptions options;
  final RowSource<?> rows;
  private final StructType schema;
  private final List<StructField> shownFolders;
  private @Nullable Folders folders;

  /**
   * With the columns of the description, and then those of {@code declared}, which come from
   * folders. If it is null, they are found under basePath, or there are none.
   */
  public TableShape(
      SourceOptions options, @Nullable List<StructField> declared, Consumer<String> warnings) {
    this.options = options;
    rows = options.rows(warnings);
    shownFolders =
        declared != null
            ? declared.stream().filter(field -> !isOwn(field.name())).toList()
            : options.files.basePath() == null ? List.of() : discover(this::isTaken);
    schema =
        DataTypes.createStructType(
            Stream.concat(
                    Stream.of(SparkTypes.schema(rows.columns()).fields()), shownFolders.stream())
                .toList());
  }

  private TableShape(TableShape all, StructType schema) {
    options = all.options;
    rows = all.rows;
    shownFolders = all.shownFolders;
    this.schema = schema;
  }

  /** With just the columns that a user gave. Those that are not fields come from folders. */
  public static TableShape of(SourceOptions options, StructType given) {
    TableShape all = new TableShape(options, List.of(given.fields()), SourceOptions::warn);
    List<StructField> fields = new ArrayList<>();
    for (StructField wanted : given.fields()) {
      StructField own =
          Stream.concat(Stream.of(all.schema.fields()), all.positions())
              .filter(field -> field.name().equalsIgnoreCase(wanted.name()))
              .min(Comparator.comparing(field -> !field.name().equals(wanted.name())))
              .orElseThrow(
                  () -> Failure.usage("the column " + wanted.name() + " is hidden; leave it out"));
      String type = own.dataType().catalogString();
      if (!type.equalsIgnoreCase(wanted.dataType().catalogString())) {
        throw Failure.usage(
            "the column %s is %s, not %s; correct the schema, or cast the column in the query that fills the table"
                .formatted(own.name(), type, wanted.dataType().catalogString()));
      }
      fields.add(own);
    }
    return new TableShape(all, DataTypes.createStructType(fields));
  }

  private Stream<StructField> positions() {
    return Stream.of(SparkTypes.schema(rows.positions()).fields());
  }

  /** The positions and the fields, in the order in which a kernel writes them. */
  List<Column> ownColumns() {
    return Stream.concat(rows.positions().stream(), rows.columns().stream()).distinct().toList();
  }

  private boolean isOwn(String name) {
    return name.equalsIgnoreCase(FileMetadata.COLUMN.name()) || isDecoded(name);
  }

  /** Whether a folder's key is left out for a field. A hidden column must not take its place. */
  private boolean isTaken(String key) {
    if (isOwn(key)
        && rows.columns().stream().noneMatch(column -> column.name().equalsIgnoreCase(key))) {
      throw Failure.usage(
          "the folders %s=... have the name of a hidden column; rename them, or leave out basePath"
              .formatted(key));
    }
    return isOwn(key);
  }

  private boolean isDecoded(String name) {
    return ownColumns().stream().anyMatch(column -> column.name().equalsIgnoreCase(name));
  }

  private boolean isShown(String name) {
    return Stream.of(schema.fieldNames()).anyMatch(name::equalsIgnoreCase);
  }

  boolean isPosition(String name) {
    return rows.positions().stream().anyMatch(column -> column.name().equals(name));
  }

  private List<StructField> discover(Predicate<String> taken) {
    FileListing listing = options.listing();
    return Folders.discover(listing, listing.list(warning -> {}), taken);
  }

  /** Finding the hidden ones takes a listing, which is made once. */
  synchronized Folders folders() {
    if (folders == null) {
      try {
        folders = new Folders(shownFolders, discover(name -> isOwn(name) || isShown(name)));
      } catch (Failure e) {
        // A table may be written before its folder exists. A query lists again, and reports this.
        return new Folders(shownFolders, List.of());
      }
    }
    return folders;
  }

  public StructType schema() {
    return schema;
  }

  /** The names of the columns in the schema that come from folders. */
  public List<String> partitionColumns() {
    return shownFolders.stream().map(StructField::name).toList();
  }

  /** The columns that a query gets only by naming them. */
  public List<StructField> hidden() {
    return Stream.of(
            positions().filter(field -> !isShown(field.name())),
            folders().hidden().stream(),
            Stream.of(FileMetadata.COLUMN).filter(field -> !isDecoded(field.name())))
        .flatMap(fields -> fields)
        .toList();
  }

  /** The columns that have one value for all rows of a split. */
  List<StructField> constants() {
    return Stream.concat(folders().all().stream(), Stream.of(FileMetadata.COLUMN))
        .filter(field -> !isDecoded(field.name()))
        .toList();
  }

  /** One of {@link #constants}, or the position {@code path}, for each of some files. */
  List<@Nullable Object> values(StructField column, List<ListedFile> files) {
    if (column.equals(FileMetadata.COLUMN)) {
      return new ArrayList<>(files.stream().map(FileMetadata::of).toList());
    } else if (isPosition(column.name())) {
      return new ArrayList<>(
          files.stream().map(file -> UTF8String.fromString(file.input().path())).toList());
    }
    return folders().values(column, options.listing(), files);
  }

  /** The same columns, under more options. */
  public TableShape with(SourceOptions other) {
    TableShape all = new TableShape(other, shownFolders, SourceOptions::warn);
    if (!all.rows.columns().equals(rows.columns())) {
      throw Failure.usage(
          "the options of this query change the table's columns; load its path with them instead");
    }
    TableShape same = new TableShape(all, schema);
    same.folders = folders();
    return same;
  }
}
