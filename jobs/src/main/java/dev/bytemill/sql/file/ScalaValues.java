package dev.bytemill.sql.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.python.PythonUtils;
import scala.Tuple2;

/** Converts Scala's collections by calls that have one signature in Scala 2.12 and 2.13. */
public final class ScalaValues {
  private ScalaValues() {}

  public static <T> List<T> toJava(scala.collection.Iterable<T> values) {
    List<T> list = new ArrayList<>();
    for (scala.collection.Iterator<T> each = values.iterator(); each.hasNext(); ) {
      list.add(each.next());
    }
    return list;
  }

  /** The elements of a sequence that was got by reflection. */
  public static <T> List<T> toJava(Object sequence, Class<T> type) {
    return toJava((scala.collection.Iterable<?>) sequence).stream().map(type::cast).toList();
  }

  public static Map<String, String> toJavaMap(
      scala.collection.Iterable<Tuple2<String, String>> pairs) {
    Map<String, String> map = new LinkedHashMap<>();
    toJava(pairs).forEach(pair -> map.put(pair._1(), pair._2()));
    return map;
  }

  public static <T> scala.collection.immutable.List<T> toScala(List<T> values) {
    return PythonUtils.toList(values);
  }

  public static <K, V> scala.collection.immutable.Map<K, V> toScala(Map<K, V> values) {
    return PythonUtils.toScalaMap(values);
  }
}
