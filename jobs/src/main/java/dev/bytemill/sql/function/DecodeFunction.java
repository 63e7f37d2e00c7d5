package dev.bytemill.sql.function;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.store.Stores;
import dev.bytemill.sql.option.Query;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.ApplyFunctionExpression;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Function1;
import scala.Tuple3;

/** Makes {@code bytemill_decode(value, options)} known to Spark, and checks each call of it. */
public final class DecodeFunction {
  public static final String NAME = "bytemill_decode";
  private static final Logger LOG = LoggerFactory.getLogger(DecodeFunction.class);

  private DecodeFunction() {}

  public static void register(SparkSession session) {
    session
        .sessionState()
        .functionRegistry()
        .createOrReplaceTempFunction(NAME, builder(), "java_udf");
  }

  public static void inject(SparkSessionExtensions extensions) {
    ExpressionInfo info =
        new ExpressionInfo(
            DecodeFunction.class.getName(),
            null,
            NAME,
            "_FUNC_(value, options) - Decodes the bytes of one record into a struct.",
            "",
            "",
            "",
            "",
            "",
            "",
            "java_udf");
    extensions.injectFunction(new Tuple3<>(new FunctionIdentifier(NAME), info, builder()));
  }

  /**
   * Its argument is a Seq, which is another class in each version of Scala, and so is not named.
   */
  private static <S> Function1<S, Expression> builder() {
    return arguments -> {
      List<Expression> all = new ArrayList<>();
      for (var each = ((scala.collection.Iterable<?>) arguments).iterator(); each.hasNext(); ) {
        all.add((Expression) each.next());
      }
      try {
        return apply(bind(all), arguments);
      } catch (Failure e) {
        throw Failure.usage(NAME + ": " + e.getMessage());
      }
    };
  }

  /** The constructor takes a Seq too. Java cannot extend Spark's expressions for both versions. */
  private static Expression apply(BoundDecode function, Object arguments) {
    try {
      for (Constructor<?> constructor : ApplyFunctionExpression.class.getConstructors()) {
        if (constructor.getParameterCount() == 2) {
          return (Expression) constructor.newInstance(function, arguments);
        }
      }
      throw new NoSuchMethodException("ApplyFunctionExpression(function, children)");
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(NAME + " does not run on this version of Spark", e);
    }
  }

  private static BoundDecode bind(List<Expression> arguments) {
    if (arguments.size() != 2) {
      throw Failure.usage("give a binary value, and options such as map('layout', 'id:i32')");
    }
    Expression value = arguments.get(0);
    if (!List.of(DataTypes.BinaryType, DataTypes.NullType).contains(value.dataType())) {
      throw Failure.usage(
          "the value is " + value.dataType().simpleString() + "; give a binary column");
    }
    Map<String, String> options = options(arguments.get(1));
    Stores stores = HadoopStore.stores(SparkSession.active().sessionState().newHadoopConf());
    TextFile files = new TextFile(stores, file -> {}, warning -> LOG.warn("{}: {}", NAME, warning));
    return new BoundDecode(Query.ofOneRecord(options).decodingOfValues(files));
  }

  private static Map<String, String> options(Expression given) {
    if (!(given.foldable()
        && given.dataType() instanceof MapType type
        && type.keyType() instanceof StringType
        && type.valueType() instanceof StringType
        && given.eval(InternalRow.empty()) instanceof MapData map)) {
      throw Failure.usage(
          "the options must be a constant map of strings, such as map('layout', 'id:i32')");
    }
    Map<String, String> options = new LinkedHashMap<>();
    for (int i = 0; i < map.numElements(); i++) {
      String key = map.keyArray().getUTF8String(i).toString();
      if (map.valueArray().isNullAt(i)) {
        throw Failure.usage("the option " + key + " is null; give a value, or leave it out");
      }
      options.put(key, map.valueArray().getUTF8String(i).toString());
    }
    return options;
  }
}
