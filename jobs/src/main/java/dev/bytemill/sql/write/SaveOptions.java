package dev.bytemill.sql.write;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bytemill.failure.Failure;
import dev.bytemill.sql.option.GivenOptions;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * The options of a write.
 *
 * @param dynamic whether an overwrite is to keep the partitions that it does not write
 * @param shared the options that describe the path and the records, as they do for reading
 */
record SaveOptions(List<String> partitionBy, boolean dynamic, Map<String, String> shared) {
  /** They select or change what is read, so ignoring one would write other data than was meant. */
  private static final Set<String> REFUSED =
      Set.of(
          ("limit where first include exclude decompress unpack backingdir region offset length"
                  + " withposition npy pathglobfilter modifiedbefore modifiedafter timezone"
                  + " maxfilespertrigger maxbytespertrigger maxfileage latestfirst filenameonly"
                  + " cleansource sourcearchivedir")
              .split(" "));

  /** A table may need them for reading, and they say nothing about what is written. */
  private static final Set<String> HARMLESS =
      Set.of("basepath", "recursivefilelookup", "ignorecorruptfiles", "ignoremissingfiles");

  static SaveOptions of(Map<String, String> given, SparkSession session) {
    List<String> partitionBy = List.of();
    String mode = session.conf().get("spark.sql.sources.partitionOverwriteMode");
    Map<String, String> shared = new LinkedHashMap<>();
    for (Map.Entry<String, String> option : given.entrySet()) {
      String name = GivenOptions.plain(option.getKey());
      if (option.getKey().equals("__partition_columns")) {
        partitionBy = names(option.getValue());
      } else if (name.equals("partitionoverwritemode")) {
        mode = option.getValue();
      } else if (REFUSED.contains(name) && !isOff(name, option.getValue())) {
        throw Failure.usage(
            "the option "
                + option.getKey()
                + " applies only to reading; leave it out. If a table has it, save to the"
                + " table's path instead");
      } else if (!HARMLESS.contains(name)) {
        shared.put(option.getKey(), option.getValue());
      }
    }
    if (!mode.matches("(?i)static|dynamic")) {
      throw Failure.usage(
          "the option partitionOverwriteMode: '" + mode + "' is not one of static dynamic");
    }
    return new SaveOptions(partitionBy, mode.equalsIgnoreCase("dynamic"), shared);
  }

  private static boolean isOff(String name, String value) {
    return (name + "=" + value)
        .matches("(?i)(first|offset)=0|(decompress|unpack|withposition|npy)=(false)?");
  }

  private static List<String> names(String json) {
    try {
      // Spark has parsed each as an identifier, but passes it on with its quotes.
      return Stream.of(new ObjectMapper().readValue(json, String[].class))
          .map(
              name ->
                  name.matches("(?s)`.*`")
                      ? name.substring(1, name.length() - 1).replace("``", "`")
                      : name)
          .toList();
    } catch (IOException e) {
      throw Failure.usage("the partition columns are not a JSON list of names; use partitionBy");
    }
  }
}
