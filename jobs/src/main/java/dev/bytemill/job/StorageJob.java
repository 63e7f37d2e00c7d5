package dev.bytemill.job;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.header.Region;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.NativeFile;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.output.Table;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Says where local files have data and holes, and how much of the data is in the page cache. */
public record StorageJob(List<String> names) implements Job {
  /** Takes a stretch of data or a hole. */
  private interface Extents {
    void accept(boolean data, long start, long end) throws IOException;
  }

  @Override
  public void run(JobContext context) {
    List<Input> inputs = context.inputs().list(names);
    Table table = context.outputs().table(InspectJob.COLUMNS, RowFormat.TEXT);
    for (Input input : inputs) {
      FileEntry entry = input.content().file();
      if (entry == null || !entry.location().isLocal() || entry.type() != FileEntry.Type.FILE) {
        throw Failure.data(
            input.name()
                + ": --storage needs a regular local file, read as it is; leave the option out");
      }
      try (NativeFile file = NativeFile.open(entry.location())) {
        if (file == null) {
          throw Failure.data(
              input.name()
                  + ": --storage needs Linux, JNA and a folder for temporary programs; use filefrag"
                  + " and fincore");
        }
        describe(input, file, mayAskCache(entry.location().path()), table);
      } catch (IOException e) {
        context.inputs().unreadable(input.name(), Failure.reading(input.name(), e));
      }
    }
  }

  /** To anybody else, Linux says that every page is cached. */
  private static boolean mayAskCache(Path path) throws IOException {
    try {
      path.getFileSystem().provider().checkAccess(path, AccessMode.WRITE);
      return true;
    } catch (FileSystemException e) {
      // Without proof of the right to write, only the owner is sure of a true answer.
      return Files.getOwner(path).getName().equals(System.getProperty("user.name"));
    }
  }

  /**
   * The totals come first, so the file is walked twice; it may have more extents than memory holds.
   */
  private static void describe(Input input, NativeFile file, boolean withCache, Table table)
      throws IOException {
    AtomicLong stored = new AtomicLong();
    AtomicLong cached = new AtomicLong();
    walk(
        input,
        file,
        (data, start, end) -> {
          stored.addAndGet(data ? end - start : 0);
          cached.addAndGet(data && withCache ? file.cached(start, end) : 0);
        });
    Map<String, Object> totals = new LinkedHashMap<>();
    totals.put("data_bytes", stored.get());
    totals.put("hole_bytes", input.length() - stored.get());
    if (withCache) {
      totals.put("cached_bytes", cached.get());
    }
    InspectJob.write(
        table, input, new Region("storage", null, input.start(), input.length(), totals));
    walk(
        input,
        file,
        (data, start, end) ->
            InspectJob.write(
                table,
                input,
                new Region(
                    "storage",
                    data ? "data" : "hole",
                    start,
                    end - start,
                    data && withCache
                        ? Map.of("cached_bytes", file.cached(start, end))
                        : Map.of())));
  }

  private static void walk(Input input, NativeFile file, Extents extents) throws IOException {
    long at = input.start();
    while (at < input.end()) {
      long data = file.nextData(at);
      long end = Math.min(input.end(), data > at ? data : Math.max(at + 1, file.nextHole(at)));
      extents.accept(data <= at, at, end);
      at = end;
    }
  }
}
