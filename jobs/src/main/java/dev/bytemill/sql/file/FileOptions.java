package dev.bytemill.sql.file;

import dev.bytemill.failure.Failure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options that Spark's own file sources have.
 *
 * @param given by the names that Spark knows
 */
public record FileOptions(Map<String, String> given) {
  private static final List<String> FILTERS =
      List.of("pathGlobFilter", "modifiedAfter", "modifiedBefore", "timeZone");

  /** Those that only a stream has. */
  public static final List<String> STREAMING =
      List.of(
          "maxFilesPerTrigger",
          "maxBytesPerTrigger",
          "latestFirst",
          "fileNameOnly",
          "maxFileAge",
          "cleanSource",
          "sourceArchiveDir");

  public static final List<String> NAMES =
      Stream.of(
              FILTERS,
              STREAMING,
              List.of(
                  "basePath", "recursiveFileLookup", "ignoreMissingFiles", "ignoreCorruptFiles"))
          .flatMap(List::stream)
          .toList();

  public FileOptions {
    if (!flag(given, "recursiveFileLookup", true)) {
      throw Failure.usage(
          "the option recursiveFileLookup: folders are always read with all below them; to leave"
              + " subfolders out, use exclude '*/'");
    }
  }

  private static boolean flag(Map<String, String> given, String name, boolean absent) {
    String text = given.get(name);
    if (text != null && !text.matches("(?i)true|false")) {
      throw Failure.usage("the option " + name + ": '" + text + "' is not one of true false");
    }
    return text == null ? absent : Boolean.parseBoolean(text);
  }

  public Tolerance tolerance() {
    return new Tolerance(
        flag(given, "ignoreMissingFiles", false), flag(given, "ignoreCorruptFiles", false));
  }

  public @Nullable String basePath() {
    return given.get("basePath");
  }

  /** Those that choose among listed files. */
  public Map<String, String> filters() {
    return only(FILTERS);
  }

  public Map<String, String> only(List<String> names) {
    Map<String, String> some = new HashMap<>(given);
    some.keySet().retainAll(names);
    return some;
  }
}
