package dev.bytemill.api;

import dev.bytemill.sql.function.DecodeFunction;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.slf4j.LoggerFactory;
import scala.runtime.BoxedUnit;

/**
 * Gives new sessions the function {@code bytemill_decode}. Spark finds this class on its class
 * path, or by its name in {@code spark.sql.extensions}.
 */
public final class BytemillExtensions implements SparkSessionExtensionsProvider {
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    try {
      DecodeFunction.inject(extensions);
    } catch (LinkageError | RuntimeException e) {
      // Every session with this jar comes here, also on a version of Spark that is not known.
      LoggerFactory.getLogger(BytemillExtensions.class)
          .warn("bytemill_decode is not available on this version of Spark", e);
    }
    return BoxedUnit.UNIT;
  }
}
