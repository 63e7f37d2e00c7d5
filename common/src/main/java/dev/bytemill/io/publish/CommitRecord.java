package dev.bytemill.io.publish;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.publish.stage.Staging;
import dev.bytemill.io.store.Digest;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says which files a commit of many steps is putting in place. If the commit is interrupted, a
 * rerun knows those files for its own earlier output. Each fact is stored as a digest on one line.
 */
public final class CommitRecord {
  private final Store store;
  private final Location folder;
  private final Set<String> facts = new HashSet<>();
  private final boolean interrupted;

  /** Reads what an earlier run recorded in a directory, for the job that has some name. */
  public CommitRecord(Location directory, String job, Stores stores) throws IOException {
    this.store = stores.of(directory);
    this.folder = directory.child(Staging.prefix(job) + ".commit");
    this.interrupted = store.stat(folder) != null;
    for (FileEntry file : interrupted ? store.list(folder) : List.<FileEntry>of()) {
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      store.transfer(file.location(), text);
      text.toString(US_ASCII).lines().forEach(facts::add);
    }
  }

  /** Whether an earlier run began this commit and did not end it. */
  public boolean interrupted() {
    return interrupted;
  }

  public boolean has(String fact) {
    return interrupted && facts.contains(Digest.of(List.of(fact)));
  }

  /** Makes some facts durable, before the first step of the commit. */
  public void begin(Stream<String> planned) throws IOException {
    store.makeDirectories(folder);
    try (OutputStream out = store.create(folder.child(PartFile.uniqueName()))) {
      out.write(
          planned
              .map(fact -> Digest.of(List.of(fact)) + "\n")
              .collect(Collectors.joining())
              .getBytes(US_ASCII));
    }
    store.sync(folder);
    store.sync(folder.parent());
  }

  public void end() throws IOException {
    store.delete(folder);
  }
}
