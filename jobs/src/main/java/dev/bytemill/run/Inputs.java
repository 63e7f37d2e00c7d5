package dev.bytemill.run;

import dev.bytemill.failure.Failure;
import dev.bytemill.source.FileContent;
import dev.bytemill.source.Globber;
import dev.bytemill.source.Input;
import dev.bytemill.source.Lister;
import dev.bytemill.source.NameFilter;
import dev.bytemill.source.Named;
import dev.bytemill.source.TextFile;
import dev.bytemill.store.Entry;
import dev.bytemill.store.Location;
import dev.bytemill.store.Stores;
import dev.bytemill.unpack.Compression;
import dev.bytemill.unpack.Unpacked;
import dev.bytemill.write.Publisher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists a run's inputs and narrows each to the bytes that the options select. */
public final class Inputs implements Lister.Listener {
  private static final int MAX_WARNINGS = 5;

  private final InputOptions options;
  private final Stores stores;
  private final Messages messages;
  private final Summary summary;
  private final Publisher publisher;
  private @Nullable NameFilter filter;
  private int looksCompressed;
  private boolean neverSkip;

  Inputs(
      InputOptions options,
      Stores stores,
      Messages messages,
      Summary summary,
      Publisher publisher) {
    this.options = options;
    this.stores = stores;
    this.messages = messages;
    this.summary = summary;
    this.publisher = publisher;
  }

  public InputOptions options() {
    return options;
  }

  /** Reads the layouts, pattern files and checksum lists of the run. */
  public TextFile textFiles() {
    return new TextFile(stores, publisher::reads);
  }

  public NameFilter filter() {
    if (filter == null) {
      filter = options.filter();
    }
    return filter;
  }

  /** Call it once every directory is listed. */
  public void warnOfUnmatchedIncludes() {
    for (String glob : filter().unmatchedIncludes()) {
      messages.warn(
          "--include '"
              + glob
              + "' matches no file; a glob with a slash is matched against the path below the"
              + " directory");
    }
  }

  public List<Input> list(List<String> names) {
    List<Input> inputs = new ArrayList<>();
    for (Input listed : new Lister(stores, filter(), this).list(names)) {
      try {
        inputs.add(select(listed));
      } catch (Failure e) {
        unreadable(listed.name(), e);
      }
    }
    warnOfUnmatchedIncludes();
    publisher.check();
    return inputs;
  }

  /** The one input that a name must stand for. */
  public Input one(String name) {
    List<Input> listed = new Lister(stores, filter(), Lister.STRICT).list(List.of(name));
    if (listed.size() != 1 || listed.get(0).name().startsWith(Location.join(name, ""))) {
      throw Failure.usage(name + ": it is a directory or matches several files; name one file");
    }
    return select(listed.get(0));
  }

  /** The file that has a name, which is no glob. */
  public Input exactly(String name) {
    if (name.equals("-")) {
      return one(name);
    }
    try {
      Entry entry = FileContent.of(name, Location.parse(name), stores).file();
      if (entry.isDirectory()) {
        throw new IOException("it is a directory");
      }
      return select(new Named(name, entry).input());
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }

  /** What names stand for, without going into directories. */
  public List<Named> resolve(List<String> names) {
    List<Named> found = new ArrayList<>();
    for (String name : names) {
      try {
        found.addAll(new Globber(stores).resolve(name));
      } catch (Failure e) {
        unreadable(name, e);
      }
    }
    return found;
  }

  /**
   * For a job whose one result would be wrong without part of an input: only a listing may skip.
   */
  public void neverSkip() {
    neverSkip = true;
  }

  /** As {@link #unreadable}, for an input that is being read. */
  void brokeOff(String name, Failure failure) {
    if (neverSkip) {
      throw failure;
    }
    unreadable(name, failure);
  }

  /** Narrows a whole file, and counts it as one of the run's. */
  public Input select(Input whole) {
    publisher.reads(whole);
    Input input = options.range(unpacked(whole), stores, messages::warn);
    if (input.sized() && options.length != null && input.length() < options.length) {
      endedEarly(input, input.end());
    }
    summary.add("files", 1);
    return input;
  }

  private Input unpacked(Input whole) {
    boolean namedSo = whole.sized() && whole.length() > 0 && Compression.isNamedSo(whole.name());
    if (options.decompress) {
      Input input = Unpacked.of(whole, stores);
      if (namedSo && input.sized()) {
        messages.warn(
            whole.name()
                + ": its name says compressed but its first bytes do not, so it is read as it is");
      }
      return input;
    }
    Compression kind =
        namedSo && looksCompressed < MAX_WARNINGS ? Compression.of(whole.content(), stores) : null;
    if (kind != null) {
      messages.warn(
          whole.name()
              + ": it looks compressed ("
              + kind
              + "); its raw bytes are read unless you add --decompress"
              + (++looksCompressed == MAX_WARNINGS ? " (this is not said of further files)" : ""));
    }
    return whole;
  }

  /** Says so if an input ends short of {@code --length}. */
  void endedEarly(Input input, long end) {
    if (options.length != null) {
      messages.warn(
          input.name()
              + ": it ends at offset "
              + end
              + ", before the "
              + options.length
              + " bytes of --length");
    }
  }

  @Override
  public void unreadable(String name, Failure failure) {
    if (!options.skipUnreadable || failure.kind() != Failure.Kind.UNREADABLE) {
      throw failure;
    }
    summary.skipped(name);
    messages.warn("skipped " + failure.getMessage());
  }

  @Override
  public void passedOver(String name, String reason) {
    summary.skipped(name);
    messages.warn("skipped " + name + ": " + reason);
  }
}
