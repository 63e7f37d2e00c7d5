package dev.bytemill.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Runs a command with a fault at call 1, 2, 3, … until it makes no more calls. After each, the
 * target must be whole, its neighbour untouched, and a rerun must succeed.
 */
public final class FaultSweep {
  private static final String HIDDEN = ".bytemill-";
  private static final String SUCCESS = "_SUCCESS";

  /**
   * A full sweep of HDFS and S3 takes ten minutes. Without {@code -DfullSweep}, each combination of
   * options takes one call in so many, and starts one later than the one before.
   */
  private static final int REMOTE_STEP = 5;

  /** A command that writes {@code out}, with what that holds before and after, by relative name. */
  public enum Command {
    FILE("copy --split-size 2 %s/a %s/out", Map.of("", "old"), Map.of("", "abc")),
    TREE(
        "copy %s/. %s/out",
        Map.of("/a", "old", "/sub/b", "old"), Map.of("/a", "abc", "/sub/b", "d")),
    NEW_TREE("copy %s %s/out", Map.of(), Map.of("/a", "abc", "/sub/b", "d")),
    OUTPUT(
        "records --layout n:u8 --split-size 2 %s/a --output %s/out",
        Map.of("", "old"), Map.of("", "n\r\n97\r\n98\r\n99\r\n")),
    OUTPUT_DIR(
        "records --layout n:u8 --split-size 2 %s/a --output-dir %s/out",
        Map.of(
            "/part-00000.csv",
            "0",
            "/part-00001.csv",
            "1",
            "/part-00002.csv",
            "2",
            "/" + SUCCESS,
            ""),
        Map.of(
            "/part-00000.csv",
            "n\r\n97\r\n98\r\n",
            "/part-00001.csv",
            "n\r\n99\r\n",
            "/" + SUCCESS,
            ""));

    private final String line;
    private final Map<String, String> before;
    private final Map<String, String> after;

    Command(String line, Map<String, String> before, Map<String, String> after) {
      this.line = line;
      this.before = before;
      this.after = after;
    }
  }

  private final Path local;
  private final Stores stores;
  private final Location root;
  private final Store store;
  private int points;

  /** Keeps sources in a local folder, and writes below a root on any store. */
  public FaultSweep(Path local, Stores stores, String root) {
    this.local = local;
    this.stores = stores;
    this.root = Location.parse(root);
    this.store = stores.of(this.root);
    Data.file(local, "source/a", "abc");
    Data.file(local, "source/sub/b", "d");
  }

  /**
   * Sweeps a command with every combination of its options, and returns the number of fault points.
   */
  public int sweep(Command command, Faults.Mode... modes) throws IOException {
    int before = points;
    int step = root.isLocal() || Boolean.getBoolean("fullSweep") ? 1 : REMOTE_STEP;
    int round = 0;
    for (String overwrite : command.before.isEmpty() ? List.of("") : List.of("", " --overwrite")) {
      for (String verify :
          command.line.startsWith("copy") ? List.of("", " --verify") : List.of("")) {
        for (String checkpoint : List.of("", " --checkpoint %s")) {
          for (Faults.Mode mode : modes) {
            int call = 1 + round++ % step;
            while (strike(command, overwrite + verify + checkpoint, mode, call)) {
              call += step;
            }
            assertThat(call).as("calls").isGreaterThan(2 + step);
          }
        }
      }
    }
    return points - before;
  }

  private boolean strike(Command command, String options, Faults.Mode mode, int call)
      throws IOException {
    Location folder = root.child(PartFile.uniqueName());
    Map<String, String> before = options.contains("--overwrite") ? command.before : Map.of();
    put(folder.child("neighbour"), "kept");
    for (Map.Entry<String, String> file : before.entrySet()) {
      put(new Location(folder + "/out" + file.getKey()), file.getValue());
    }
    String line =
        (command.line + options)
            .formatted(local.resolve("source"), folder, local.resolve(folder.name() + ".state"));
    Faults faults = new Faults(mode, call);
    Result first = Tool.on(faults.around(stores), line);
    String point =
        mode
            + " at call "
            + call
            + " ("
            + faults.struck()
            + ") of "
            + command
            + options
            + ": "
            + first.errors();
    Map<String, String> found = files(folder);
    assertThat(first.exitCode())
        .as(point)
        .isIn(faults.struck() == null ? List.of(0) : List.of(0, 3));
    assertThat(first.errors()).as(point).doesNotContain("internal error");
    boolean done = below("/out", found).equals(command.after);
    if (!done) {
      assertThat(first.exitCode()).as(point).isEqualTo(3);
      checkWhole(command, before, found, point);
    }
    if (first.exitCode() != 0) {
      Result rerun = Tool.on(stores, line);
      assertThat(rerun.exitCode()).as(point + rerun.errors()).isZero();
      found = files(folder);
      assertThat(found.keySet()).as(point).noneMatch(name -> name.contains(HIDDEN));
    }
    assertThat(below("/out", found)).as(point).isEqualTo(command.after);
    assertThat(below("/neighbour", found)).as(point).isEqualTo(Map.of("", "kept"));
    assertThat(found.keySet())
        .as(point)
        .allMatch(name -> name.matches("/(out|neighbour|\\.bytemill-).*"));
    points += faults.struck() == null ? 0 : 1;
    return faults.struck() != null;
  }

  private static void checkWhole(
      Command command, Map<String, String> before, Map<String, String> found, String point) {
    Map<String, String> out = below("/out", found);
    if (command != Command.OUTPUT_DIR) {
      assertThat(out.keySet()).as(point).containsAll(before.keySet());
      out.forEach(
          (name, text) ->
              assertThat(text).as(point).isIn(before.get(name), command.after.get(name)));
    } else if (!out.equals(before)) {
      // No store replaces a directory in one step. Meanwhile a whole result lies beside it.
      assertThat(out).as(point).doesNotContainKey("/" + SUCCESS);
      assertThat(
              before.isEmpty()
                  || found.keySet().stream()
                      .filter(name -> name.matches("/[^/]*\\.(old|new)/" + SUCCESS))
                      .map(name -> below(name.replace("/" + SUCCESS, ""), found))
                      .anyMatch(aside -> aside.equals(before) || aside.equals(command.after)))
          .as(point + found)
          .isTrue();
    }
  }

  /**
   * The visible files below a name, less the suffix that a checkpoint adds to the name of a part.
   */
  private static Map<String, String> below(String prefix, Map<String, String> files) {
    return files.entrySet().stream()
        .filter(
            file ->
                file.getKey().startsWith(prefix)
                    && !file.getKey().substring(prefix.length()).contains(HIDDEN))
        .collect(
            Collectors.toMap(
                file ->
                    file.getKey().substring(prefix.length()).replaceFirst("-\\p{XDigit}{32}", ""),
                Map.Entry::getValue));
  }

  private void put(Location file, String text) throws IOException {
    if (store.uploads(file) == null) {
      store.makeDirectories(file.parent());
    }
    try (OutputStream out = store.create(file)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  private Map<String, String> files(Location folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (FileEntry entry : store.list(folder)) {
      String name = "/" + entry.location().name();
      if (entry.isDirectory()) {
        files(entry.location()).forEach((inner, text) -> files.put(name + inner, text));
      } else {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (entry.size() > 0) {
          store.transfer(entry.location(), bytes);
        }
        files.put(name, bytes.toString(UTF_8));
      }
    }
    return files;
  }
}
