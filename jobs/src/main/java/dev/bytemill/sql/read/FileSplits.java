package dev.bytemill.sql.read;

import dev.bytemill.split.Split;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;

/**
 * A partition as Spark SQL carries it.
 *
 * @param origins one for each split
 */
record FileSplits(List<Split> splits, List<Origin> origins, String[] preferredLocations)
    implements InputPartition {

  /** A split's file, and its values of the request's constant columns. */
  record Origin(String uri, InternalRow constants) implements Serializable {}
}
