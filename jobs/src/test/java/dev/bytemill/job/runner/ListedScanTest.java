package dev.bytemill.job.runner;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading that begins while the listing goes on. */
class ListedScanTest {
  private static final int FOLDERS = 6;
  private static final int FILES = 50;

  @TempDir Path dir;
  private final AtomicInteger opened = new AtomicInteger();
  private final List<String> hits = new ArrayList<>();
  private Path tree;
  private Path last;

  @BeforeEach
  void makeTree() throws IOException {
    tree = dir.resolve("tree");
    for (int folder = 0; folder < FOLDERS; folder++) {
      last = Files.createDirectories(tree.resolve("d" + folder));
      for (int file = 0; file < FILES; file++) {
        int offset = (folder * FILES + file) * 31;
        hits.add(
            Data.file(last, "f%02d".formatted(file), ".".repeat(offset) + "K.")
                + ":"
                + offset
                + ":K");
      }
    }
  }

  /** Stores on which the listing of the last folder waits for something to happen first. */
  private Stores holdingBack(Callable<?> beforeLast) {
    Store local =
        (Store)
            Proxy.newProxyInstance(
                Store.class.getClassLoader(),
                new Class<?>[] {Store.class},
                (proxy, method, arguments) -> {
                  opened.addAndGet(method.getName().equals("open") ? 1 : 0);
                  if (method.getName().equals("list") && arguments[0].equals(Location.of(last))) {
                    beforeLast.call();
                  }
                  try {
                    return method.invoke(Stores.LOCAL, arguments);
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                });
    return new Stores(local, () -> local);
  }

  private Stores afterSomeReads(Callable<?> then) {
    return holdingBack(
        () -> {
          Shell.await(() -> opened.get() >= 10);
          return then.call();
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"100", "4096", "5000", "64K"})
  void theHitsAreThoseOfEachFileInOrder(String splitSize) {
    Result result =
        Tool.on(afterSomeReads(() -> 0), "search -t K --split-size % %", splitSize, tree).ok();
    assertThat(result.text().lines()).containsExactlyElementsOf(hits);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "search -t . -m 2",
        "search -t K -l",
        "search -t K -c",
        "search -t K --offset 1",
        "count --total",
        "stats",
        "stats --block-size 4K --format csv",
        "strings -n 2",
        "carve",
        "checksum -a md5,crc32c"
      })
  void aCommandGivesWhatItGivesAfterTheWholeListing(String command) {
    String line = command + " --split-size 16K %";
    Result early = Tool.on(afterSomeReads(() -> 0), line, tree).ok();
    // A checkpoint needs the whole list first.
    Result late = Tool.run(line + " --checkpoint %", tree, dir.resolve("checkpoint")).ok();
    assertThat(early.text()).isEqualTo(late.text());
    assertThat(early.errors()).isEqualTo(late.errors());
  }

  @Test
  void theTasksAreAsManyAsAfterTheWholeListing() throws IOException {
    String line = "count --split-size 20K --summary % %";
    Tool.on(afterSomeReads(() -> 0), line, dir.resolve("early"), tree).ok();
    Tool.run(line + " --checkpoint %", dir.resolve("late"), tree, dir.resolve("checkpoint")).ok();
    JsonNode early = new ObjectMapper().readTree(dir.resolve("early").toFile());
    JsonNode late = new ObjectMapper().readTree(dir.resolve("late").toFile());
    for (String key : List.of("files", "partitions", "bytes_read")) {
      assertThat(early.get(key).asLong()).as(key).isPositive().isEqualTo(late.get(key).asLong());
    }
  }

  @Test
  void theSplitSizeSuitsTheWholeListAfterAPipe() throws IOException {
    Path large = dir.resolve("large");
    try (RandomAccessFile file = new RandomAccessFile(large.toFile(), "rw")) {
      file.setLength(1L << 30);
    }
    Path summary = dir.resolve("summary");
    List<Long> tasks = new ArrayList<>();
    for (String inputs : List.of("- % %", "% % -")) {
      Tool.pipe(
              new byte[1], 1, "search -t K --overwrite --summary % " + inputs, summary, tree, large)
          .ok();
      tasks.add(new ObjectMapper().readTree(summary.toFile()).get("partitions").asLong());
    }
    assertThat(tasks.get(0)).isBetween(1L, tasks.get(1) + 1);
  }

  @Test
  void aListingThatFailsLateGivesNoRow() {
    Stores stores =
        afterSomeReads(
            () -> {
              throw new AccessDeniedException(last.toString());
            });
    Result result = Tool.on(stores, "search -t K --format csv --split-size 16K %", tree);
    result.said(3, last.toString());
    assertThat(result.text()).isEmpty();
  }

  @Test
  void anOutputThatIsListedLateIsRefusedAndKept() throws IOException {
    Path output = last.resolve("f07");
    String before = Files.readString(output);
    Tool.on(
            afterSomeReads(() -> 0),
            "search -t K --split-size 16K --overwrite --output % %",
            output,
            tree)
        .said(2, "same file as the input");
    assertThat(output).hasContent(before);
  }

  @Test
  void tasksThatWriteRowsWaitForTheWholeListing() {
    AtomicInteger openedEarly = new AtomicInteger(-1);
    Stores stores =
        holdingBack(
            () -> {
              Thread.sleep(300);
              return openedEarly.getAndSet(opened.get());
            });
    Tool.on(stores, "search -t K --split-size 16K --output-dir % %", dir.resolve("out"), tree).ok();
    assertThat(openedEarly).hasValue(0);
  }
}
