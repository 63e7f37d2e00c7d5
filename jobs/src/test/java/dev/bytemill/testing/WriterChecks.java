package dev.bytemill.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.publish.PartDirectory;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;

/** What the Spark writer must do below a root on any store. */
public final class WriterChecks {
  private static final Semaphore STARTED = new Semaphore(0);
  private static final Semaphore OVERTAKEN = new Semaphore(0);

  private final Stores stores;
  private final Location root;
  private final Store store;

  public WriterChecks(Stores stores, String root) {
    this.stores = stores;
    this.root = Location.parse(root);
    this.store = stores.of(this.root);
  }

  /** Each letter but the first of a word is the record of a row, and the first is its key. */
  private static Dataset<Row> rows(String words) {
    return Tool.session()
        .range(0, 1, 1, 1)
        .selectExpr("explode(split('" + words + "', ' ')) AS w")
        .selectExpr("left(w, 1) AS k", "substr(w, 2) AS s");
  }

  private static DataFrameWriter<Row> writer(Dataset<Row> rows, SaveMode mode) {
    return rows.write()
        .format("bytemill")
        .option("layout", "s:char(1)")
        .partitionBy("k")
        .mode(mode);
  }

  /** Each file as its folders and its text, each marker, and each empty folder. */
  public List<String> held(Location folder) throws IOException {
    List<String> found = new ArrayList<>();
    for (FileEntry entry : store.list(folder)) {
      String name = entry.location().name();
      if (entry.isDirectory()) {
        List<String> inner = held(entry.location());
        (inner.isEmpty() ? List.of("") : inner).forEach(one -> found.add(name + "/" + one));
      } else if (name.startsWith("part-")) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        store.transfer(entry.location(), bytes);
        found.add(bytes.toString(UTF_8));
      } else {
        found.add(name);
      }
    }
    return found.stream().sorted().toList();
  }

  public void everySaveMode() throws IOException {
    Location out = root.child("modes/out");
    writer(rows("1a 2b 1c"), SaveMode.ErrorIfExists).save(out.text());
    assertThatThrownBy(() -> writer(rows("3x"), SaveMode.ErrorIfExists).save(out.text()))
        .hasMessageContaining("it exists");
    writer(rows("3x"), SaveMode.Ignore).save(out.text());
    writer(rows("2d :e"), SaveMode.Append).save(out.text());
    assertThatThrownBy(() -> writer(rows("1x 2long"), SaveMode.Overwrite).save(out.text()))
        .hasMessageContaining("(in k=2/), column s");
    assertThat(held(out)).containsExactly("_SUCCESS", "k=%3A/e", "k=1/ac", "k=2/b", "k=2/d");
    writer(rows("2f 4g"), SaveMode.Overwrite).save(out.text());
    assertThat(held(out.parent())).containsExactly("out/_SUCCESS", "out/k=2/f", "out/k=4/g");

    store.create(out.child("k=4/notes")).close();
    assertThatThrownBy(() -> writer(rows("1x"), SaveMode.Overwrite).save(out.text()))
        .hasMessageContaining("it holds k=4/notes");
    writer(rows("4h"), SaveMode.Append).save(out.text());
    assertThat(held(out)).containsExactly("_SUCCESS", "k=2/f", "k=4/g", "k=4/h", "k=4/notes");
  }

  /** One writer starts on a new directory, and commits after another has appended to it. */
  public void overtakenWriter(SaveMode mode) throws Exception {
    Location out = root.child(mode + "/out");
    Dataset<Row> slow =
        rows("1a")
            .filter(
                (FilterFunction<Row>)
                    row -> {
                      STARTED.release();
                      return OVERTAKEN.tryAcquire(1, TimeUnit.MINUTES);
                    });
    CompletableFuture<Void> first =
        CompletableFuture.runAsync(
            () -> writer(slow, mode).save(out.text()), task -> new Thread(task).start());
    assertThat(STARTED.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
    writer(rows("1b"), SaveMode.Append).save(out.text());
    OVERTAKEN.release();
    if (mode == SaveMode.ErrorIfExists) {
      assertThatThrownBy(first::get).hasMessageContaining("it exists");
    } else {
      first.get();
    }
    assertThat(held(out.parent()))
        .isEqualTo(
            mode == SaveMode.Append
                ? List.of("out/_SUCCESS", "out/k=1/a", "out/k=1/b")
                : List.of("out/_SUCCESS", "out/k=1/b"));
  }

  /** Fails every so many calls of a commit. A whole result remains, and a rerun is exact. */
  public void faults(boolean appends, Faults.Mode mode, int step) throws IOException {
    List<String> before = List.of("_SUCCESS", "k=1/a", "k=2/b");
    List<String> after =
        appends
            ? List.of("_SUCCESS", "k=1/a", "k=2/b", "k=2/c", "k=3/c")
            : List.of("_SUCCESS", "k=2/c", "k=3/c");
    int call = 1;
    for (boolean struck = true; struck; call += step) {
      Location out = root.child(PartFile.uniqueName());
      store.makeDirectories(out);
      out = out.child("out");
      commit(stores, out, false, "k=1/a", "k=2/b");
      Faults faults = new Faults(mode, call);
      try {
        commit(faults.around(stores), out, appends, "k=2/c", "k=3/c");
      } catch (IOException | Failure e) {
        List<List<String>> whole = new ArrayList<>();
        for (FileEntry entry : store.list(out.parent())) {
          whole.add(entry.isDirectory() ? held(entry.location()) : List.of());
        }
        assertThat(whole)
            .as("call " + call)
            .anyMatch(one -> one.containsAll(before) || one.equals(after));
        commit(stores, out, appends, "k=2/c", "k=3/c");
      }
      assertThat(held(out)).as("call " + call).isEqualTo(after);
      struck = faults.struck() != null;
    }
    assertThat(call).isGreaterThan(10);
  }

  private static void commit(Stores stores, Location out, boolean appends, String... files)
      throws IOException {
    try (Publisher publisher = new Publisher(stores, true, String.join(" ", files))) {
      PartDirectory directory = new PartDirectory(publisher.target(out.text()), publisher, null);
      List<String> parts = new ArrayList<>();
      for (String file : files) {
        try (PartFile part = PartFile.create(directory.parts().folder(), stores)) {
          part.stream().write(file.charAt(4));
          parts.add(file.substring(0, 4) + part.finish());
        }
      }
      if (appends) {
        directory.append(parts, List.of("k"), "bin");
      } else {
        directory.commit(parts, "bin");
      }
      publisher.completed();
    }
  }
}
