package dev.bytemill.cli.option;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;

/** What the command line gave for one option of a {@link Syntax}, once it is parsed. */
public final class Option<T> {
  private final ArgSpec declared;

  Option(ArgSpec declared) {
    this.declared = declared;
  }

  /** The value, or null if the option was not given. */
  public @Nullable T get() {
    return declared.getValue();
  }

  /** The value, or a default. */
  public T or(T fallback) {
    return Objects.requireNonNullElse(get(), fallback);
  }

  /** The values of some repeatable options, in the order in which they were given. */
  static <K, V> List<V> inOrder(
      Map<Option<List<String>>, K> kinds, BiFunction<K, String, V> value) {
    List<V> values = new ArrayList<>();
    IdentityHashMap<ArgSpec, Iterator<V>> left = new IdentityHashMap<>();
    kinds.forEach(
        (option, kind) ->
            left.put(
                option.declared,
                option.or(List.of()).stream().map(text -> value.apply(kind, text)).iterator()));
    for (ArgSpec given :
        left.keySet().iterator().next().command().commandLine().getParseResult().matchedArgs()) {
      Iterator<V> next = left.get(given);
      if (next != null) {
        values.add(next.next());
      }
    }
    return values;
  }
}
