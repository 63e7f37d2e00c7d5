package dev.bytemill.sql.file;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * The columns that {@code key=value} folders give.
 *
 * @param shown the columns of the table's schema, whose key every file must have
 * @param hidden those that a query gets only by naming them; null for a file without the key
 */
public record Folders(List<StructField> shown, List<StructField> hidden) {

  /** A column for each key that some file has, outermost first, unless its name is taken. */
  public static List<StructField> discover(
      FileListing listing, List<ListedFile> files, Predicate<String> taken) {
    Map<String, Set<String>> texts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<String> keys = new ArrayList<>();
    for (ListedFile file : files) {
      for (Map.Entry<String, String> folder : file.folders()) {
        if (texts.putIfAbsent(folder.getKey(), new HashSet<>()) == null) {
          keys.add(folder.getKey());
        }
        requireNonNull(texts.get(folder.getKey())).add(folder.getValue());
      }
    }
    return keys.stream()
        .filter(taken.negate())
        .map(
            key ->
                DataTypes.createStructField(
                    key,
                    new FolderValues(key, requireNonNull(texts.get(key)), null, listing.timeZone())
                        .type,
                    true))
        .toList();
  }

  public List<StructField> all() {
    return Stream.concat(shown.stream(), hidden.stream()).toList();
  }

  /** One column's value for each of some files, in Spark's internal form. */
  public List<@Nullable Object> values(
      StructField column, FileListing listing, List<ListedFile> files) {
    List<@Nullable String> texts = new ArrayList<>();
    Set<String> distinct = new HashSet<>();
    for (ListedFile file : files) {
      String text = file.folderText(column.name());
      texts.add(text);
      if (text != null) {
        distinct.add(text);
      } else if (shown.contains(column)) {
        throw Failure.data(
            "%s: the column %s is not a field, and no folder of this file is named %2$s=...; move the file, or leave the column out"
                .formatted(file.input().name(), column.name()));
      }
    }
    FolderValues parsed =
        new FolderValues(column.name(), distinct, column.dataType(), listing.timeZone());
    List<@Nullable Object> values = new ArrayList<>();
    texts.forEach(text -> values.add(text == null ? null : parsed.of(text)));
    return values;
  }
}
