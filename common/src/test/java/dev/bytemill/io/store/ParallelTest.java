package dev.bytemill.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private final List<Integer> items = IntStream.range(0, 500).boxed().toList();

  @Test
  void slowCallsOverlapAndKeepTheirOrder() throws IOException {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    assertThat(
            Parallel.map(
                items,
                item -> {
                  threads.add(Thread.currentThread());
                  LockSupport.parkNanos(5_000_000);
                  return item;
                }))
        .isEqualTo(items);
    assertThat(threads).hasSizeGreaterThan(8);
  }

  @Test
  void longCallsOfManySystemCallsGetOnlyAThreadForEachCore() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Parallel.compute(
        items.subList(0, 50),
        item -> {
          threads.add(Thread.currentThread());
          LockSupport.parkNanos(3_000_000);
          return item;
        },
        item -> 1_000_000);
    int cores = Runtime.getRuntime().availableProcessors();
    assertThat(threads).hasSizeBetween(Math.min(2, cores), cores);
  }

  /** As Scala does, which declares no exceptions. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void raise(Throwable thrown) throws T {
    throw (T) thrown;
  }

  @Test
  void anUndeclaredExceptionIsNotLost() {
    Exception undeclared = new Exception("undeclared");
    assertThatThrownBy(() -> Parallel.forEach(items, item -> raise(undeclared)))
        .hasCause(undeclared);
  }

  @Test
  void theFirstFailureInOrderIsThrown() {
    assertThatThrownBy(
            () ->
                Parallel.forEach(
                    items,
                    item -> {
                      LockSupport.parkNanos(item == 40 ? 50_000_000 : 2_000_000);
                      if (item >= 40) {
                        throw new IOException("item " + item);
                      }
                    }))
        .hasMessage("item 40");
  }
}
