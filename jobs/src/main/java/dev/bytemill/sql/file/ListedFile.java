package dev.bytemill.sql.file;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.jspecify.annotations.Nullable;

/**
 * A file that has been listed, and not yet opened.
 *
 * @param relative its path below the folder that was loaded, or below basePath
 */
public record ListedFile(Input input, String relative) {
  public FileEntry entry() {
    return requireNonNull(input.content().firstFile());
  }

  long modifiedMillis() {
    return Math.floorDiv(entry().modified(), 1_000_000);
  }

  Path hadoopPath() {
    return hadoopPath(entry().location());
  }

  static Path hadoopPath(Location location) {
    return location.isLocal() ? new Path("file", "", location.text()) : new Path(location.text());
  }

  /** Its name as input_file_name() gives it. */
  public String uri() {
    return hadoopPath().toUri().toString();
  }

  /** Each key in its folders' names, with the value as it is written there. */
  List<Map.Entry<String, String>> folders() {
    List<Map.Entry<String, String>> found = new ArrayList<>();
    if (relative.contains("=")) {
      for (String name : relative.substring(0, relative.lastIndexOf('/') + 1).split("/", 0)) {
        int sign = name.indexOf('=');
        if (sign > 0 && sign < name.length() - 1) {
          String key = ExternalCatalogUtils.unescapePathName(name.substring(0, sign));
          found.add(Map.entry(key, name.substring(sign + 1)));
        }
      }
    }
    return found;
  }

  @Nullable String folderText(String key) {
    List<String> texts =
        folders().stream()
            .filter(folder -> folder.getKey().equalsIgnoreCase(key))
            .map(Map.Entry::getValue)
            .distinct()
            .toList();
    if (texts.size() > 1) {
      throw Failure.data(
          "%s: its folders give %s the values %s; load one of the inner folders"
              .formatted(input.name(), key, texts));
    }
    return texts.isEmpty() ? null : texts.get(0);
  }

  /** Whether Spark's own sources would leave it out for its name. */
  boolean isHidden() {
    return Stream.of(relative.split("/", 0))
        .anyMatch(name -> name.startsWith(".") || (name.startsWith("_") && !name.contains("=")));
  }
}
