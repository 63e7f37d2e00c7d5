package dev.bytemill.prelink;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Lambdas of every shape. It gives what each of them computes. */
public final class Lambdas implements Supplier<List<Object>> {
  private final long secret = System.getProperty("absent", "secret").length();

  private interface Narrow {
    byte of(Byte value);
  }

  private interface Inner {
    private int hidden() {
      return 7;
    }

    default Supplier<Integer> both() {
      return () -> hidden() + ((Supplier<Integer>) this::hidden).get();
    }
  }

  private record Pair(long left, String right) {
    private Pair {}
  }

  private static <T> T same(T value) {
    return value;
  }

  @Override
  public List<Object> get() {
    List<Object> results = new ArrayList<>();
    captures(results, 1L << 40, 0.5, 'c', new int[] {3});
    references(results);
    conversions(results);
    return results;
  }

  private void captures(List<Object> results, long wide, double real, char letter, int[] array) {
    results.add(((Supplier<String>) () -> "none").get());
    results.add(
        ((Function<Long, String>) n -> n + ":" + wide + real + letter + array[0] + secret)
            .apply(2L));
    results.add(new Inner() {}.both().get());
    results.add(((Function<String, Supplier<String>>) a -> () -> a + wide).apply("a").get());
  }

  private static void references(List<Object> results) {
    ((Consumer<String>) results::add).accept("a result is dropped");
    ((Consumer<String>) Long::parseLong).accept("1");
    results.add(((BiFunction<Integer, String, Pair>) Pair::new).apply(1, "new").toString());
    results.add(((ToIntFunction<CharSequence>) CharSequence::length).applyAsInt("interface"));
    results.add(((Supplier<List<String>>) List::of).get());
    results.add(((IntFunction<String[]>) String[]::new).apply(2).length);
    results.add(((BiFunction<String, String, List<String>>) Arrays::asList).apply("var", "args"));
    results.add(((Predicate<String>) "bound"::startsWith).negate().test("b"));
  }

  @SuppressWarnings("unchecked")
  private static void conversions(List<Object> results) {
    results.add(((IntToLongFunction) Long::reverse).applyAsLong(-2));
    results.add(((IntToDoubleFunction) Integer::bitCount).applyAsDouble(-1));
    results.add(((Function<Character, String>) Long::toHexString).apply('\uffff'));
    results.add(((ToLongFunction<Integer>) Lambdas::same).applyAsLong(-5));
    results.add(((ToIntFunction<String>) Integer::valueOf).applyAsInt("12"));
    results.add(((Function<String, Object>) String::isEmpty).apply(""));
    results.add(((DoubleSupplier) Float.valueOf(0.1f)::floatValue).getAsDouble());
    results.add(((Narrow) Lambdas::same).of((byte) -3));
    results.add(((IntFunction<Object>) Lambdas::same).apply(4));
    Function<String, ?> typed = Lambdas::same;
    try {
      results.add(((Function<Object, ?>) (Object) typed).apply(1));
    } catch (ClassCastException e) {
      results.add("a wrong argument is refused");
    }
  }

  /** A plain lambda and a serializable one. */
  public static List<Runnable> kinds() {
    return List.of(() -> {}, (Runnable & Serializable) () -> {});
  }

  /** A class that could be older than lambdas, and whose branches join two types. */
  public static final class Old implements Function<Boolean, Integer> {
    @Override
    public Integer apply(Boolean whole) {
      Number number;
      if (whole) {
        number = Long.valueOf(1);
      } else {
        number = Double.valueOf(2.5);
      }
      return number.intValue();
    }
  }
}
