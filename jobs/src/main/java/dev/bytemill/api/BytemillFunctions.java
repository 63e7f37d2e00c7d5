package dev.bytemill.api;

import dev.bytemill.sql.function.DecodeFunction;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Decodes records that are already in a binary column, such as the values of a Kafka topic. */
public final class BytemillFunctions {
  private BytemillFunctions() {}

  /** Lets the SQL of a session call {@code bytemill_decode(value, map(...))}. */
  public static void register(SparkSession session) {
    DecodeFunction.register(session);
  }

  /**
   * A struct with the fields of the one record in each value, or null for null. It registers the
   * function in the active session.
   *
   * @param options those of the SQL source that describe a record, such as {@code copybook-text}
   *     and {@code invalid}
   */
  public static Column decode(Column value, Map<String, String> options) {
    register(SparkSession.active());
    Column[] pairs =
        options.entrySet().stream()
            .flatMap(option -> Stream.of(option.getKey(), option.getValue()))
            .map(functions::lit)
            .toArray(Column[]::new);
    return functions.call_function(DecodeFunction.NAME, value, functions.map(pairs));
  }
}
