package dev.bytemill.transfer;

import dev.bytemill.checkpoint.Checkpoints;
import dev.bytemill.copy.CopyKernel;
import dev.bytemill.copy.Generated;
import dev.bytemill.copy.Routed;
import dev.bytemill.kernel.Wire;
import dev.bytemill.run.Run;
import dev.bytemill.source.FileContent;
import dev.bytemill.source.Input;
import dev.bytemill.store.Entry;
import dev.bytemill.store.LocalSlot;
import dev.bytemill.store.Location;
import dev.bytemill.store.Part;
import dev.bytemill.store.Slot;
import dev.bytemill.store.Store;
import dev.bytemill.write.Staging;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * Files that tasks write in a staging folder, each of which gets its name only when all are whole.
 */
final class StagedFiles {

  private final Run run;
  private final Writing writing;
  private final Staging staging;
  private final Store store;
  private final List<Item> items = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private final List<CopyKernel.Copied> copied = new ArrayList<>();
  private final List<Location> joined = new ArrayList<>();

  StagedFiles(Writing writing, Staging staging) {
    this.run = writing.run();
    this.writing = writing;
    this.staging = staging;
    this.store = run.stores().of(staging.folder());
  }

  /** Writes and verifies the files. Nothing of it shows under a final name yet. */
  void write(List<Item> wanted) throws IOException {
    long largest =
        wanted.stream()
            .filter(item -> item.source().sized())
            .mapToLong(item -> item.source().length())
            .max()
            .orElse(0);
    long grain = store.grain(staging.folder(), largest);
    Map<String, String> earlier = new HashMap<>();
    for (Entry entry : staging.files()) {
      Matcher marker = Slot.Request.ID.matcher(entry.location().name());
      if (marker.matches()) {
        earlier.put(marker.group(1), marker.group());
      }
    }
    List<Slot> prepared = new ArrayList<>();
    List<Input> routed = new ArrayList<>();
    for (Item item : wanted) {
      Slot slot = prepare(item, grain, earlier);
      prepared.add(slot);
      // A new local file is one hole, so zeros are there already.
      boolean done =
          slot instanceof LocalSlot
              && !writing.verify()
              && item.source().content() instanceof Generated generated
              && generated.isZeros();
      routed.add(
          Routed.of(done ? item.source().slice(0, 0) : item.source(), item.target().name(), slot));
    }
    CopyKernel.@Nullable Copied[] results = writing.write(routed, grain, staging.folder().text());
    // What goes wrong from here on would go wrong again with the same ranges.
    staging.release();
    for (int i = 0; i < results.length; i++) {
      CopyKernel.Copied result = results[i];
      if (result != null) {
        items.add(wanted.get(i));
        slots.add(prepared.get(i));
        copied.add(result);
      }
    }
    if (writing.verify()) {
      List<Input> stored = new ArrayList<>();
      for (int i = 0; i < items.size(); i++) {
        joined.add(slots.get(i).join(copied.get(i).parts(), run.stores()));
        String name = items.get(i).target().name();
        stored.add(Input.of(name, FileContent.of(name, joined.get(i), run.stores())));
      }
      writing.check(stored, copied);
    }
  }

  /**
   * A slot's name has a random half, so a checkpoint's notes can never be taken for another file's.
   */
  private Slot prepare(Item item, long grain, Map<String, String> earlier) throws IOException {
    Input source = item.source();
    String version = staging.kept() ? Checkpoints.key(source) : null;
    String stem =
        version == null
            ? Part.uniqueName()
            : Wire.digest(
                List.of(version, item.target().location().text(), grain + " " + writing.verify()));
    String found = earlier.get(stem);
    Slot.Request request =
        new Slot.Request(
            staging.folder(),
            found != null ? found : stem + "-" + Part.uniqueName(),
            source.sized() ? source.length() : -1,
            grain,
            writing.verify() ? null : item.target().location(),
            found != null);
    Slot slot = store.slot(request);
    Attributes attributes = item.attributes();
    if (attributes != null) {
      attributes.guard(request.marker());
    } else {
      item.target().lendMode(request.marker());
    }
    return slot;
  }

  /** The files that were written, without those whose source was skipped. */
  List<Item> items() {
    return items;
  }

  /**
   * Gives a file its name, or if {@code interim} is not null, a place in a tree that gets its name
   * later.
   */
  void place(int index, @Nullable Location interim) throws IOException {
    Item item = items.get(index);
    boolean overwrite = run.outputs().options().overwrite() || item.target().existing() != null;
    if (interim == null) {
      item.target().checkStillFree(run.stores(), overwrite);
    }
    Location whole =
        writing.verify()
            ? joined.get(index)
            : slots.get(index).join(copied.get(index).parts(), run.stores());
    Attributes attributes = item.attributes();
    if (attributes != null) {
      attributes.apply(whole);
    }
    if (interim != null) {
      store.rename(whole, interim);
    } else if (!whole.equals(item.target().location())) {
      item.target().publish(whole, run.stores(), overwrite);
    }
  }
}
