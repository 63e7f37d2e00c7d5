package dev.bytemill.job.runner;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Attempt;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.compression.Unpacked;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.Globber;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.Lister;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.input.StreamContent;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.unpack.Held;
import dev.bytemill.io.unpack.Unpacker;
import dev.bytemill.io.util.Parallel;
import dev.bytemill.output.Messages;
import dev.bytemill.output.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lists a run's inputs and narrows each to the bytes that the options select. */
public final class InputResolver implements Lister.Listener {

  private final InputSpec options;
  private final boolean hasStandardInput;
  private final Stores stores;
  private final Messages messages;
  private final Summary summary;
  private final Publisher publisher;
  private @Nullable NameFilter filter;
  private @Nullable Unpacker unpacker;
  private final RawWarnings raw;
  private boolean neverSkip;
  private long usable;
  private @Nullable String firstSkipped;

  InputResolver(
      InputSpec options,
      boolean hasStandardInput,
      Stores stores,
      Messages messages,
      Summary summary,
      Publisher publisher) {
    this.hasStandardInput = hasStandardInput;
    this.options = options;
    this.raw = new RawWarnings(stores);
    this.stores = stores;
    this.messages = messages;
    this.summary = summary;
    this.publisher = publisher;
  }

  public InputSpec options() {
    return options;
  }

  /** Reads the layouts, pattern files and checksum lists of the run. */
  public TextFile textFiles() {
    return new TextFile(stores, publisher::reads, messages::warn);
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

  /** The files that some names stand for; with no name, standard input. */
  public List<Input> list(List<String> names) {
    List<Input> inputs = new ArrayList<>();
    list(names, (batch, goesOn) -> inputs.addAll(batch));
    return inputs;
  }

  /** The same, in batches. */
  void list(List<String> names, InputBatches.Taker taker) {
    if (options.unpack()) {
      taker.take(selectHeld(unpack(names)), false);
    } else {
      InputBatches batches =
          new InputBatches((files, goesOn) -> taker.take(selectAll(files), goesOn));
      listWhole(names, filter(), batches);
      batches.end();
    }
    warnOfUnmatchedIncludes();
    publisher.check();
  }

  /** As {@link #list}, for a job whose results on a container's raw bytes would mislead. */
  public List<Input> listContent(List<String> names) {
    List<Input> inputs = list(names);
    warnOfContainers(inputs);
    return inputs;
  }

  void warnOfContainers(List<Input> inputs) {
    if (!options.unpack()) {
      raw.ifContainers(inputs, messages::warn);
      publisher.check();
    }
  }

  private void listWhole(List<String> names, NameFilter chosen, Consumer<Input> files) {
    if (names.isEmpty() && !hasStandardInput) {
      throw Failure.usage("name an INPUT, or pipe one in");
    }
    new Lister(stores, chosen, this).list(names.isEmpty() ? List.of("-") : names, files);
  }

  public synchronized Unpacker unpacker() {
    if (unpacker == null) {
      unpacker = new Unpacker(stores, options.backingDirectory(), publisher::reads);
    }
    return unpacker;
  }

  @Override
  public @Nullable List<Input> lookUpElsewhere(String name) {
    return unpacker().members(name);
  }

  /** Whether a name is that of no file, but of a member of an archive. */
  public boolean isMember(String name) {
    return Attempt.of(() -> new Globber(stores).resolve(name)).failure() != null
        && lookUpElsewhere(name) != null;
  }

  /** All that the files of some names hold; without {@code --unpack}, those files themselves. */
  public List<Held> unpack(List<String> names) {
    List<Input> files = new ArrayList<>();
    listWhole(names, options.unpack() ? filter().withoutIncludes() : filter(), files::add);
    files.forEach(this::declare);
    return !options.unpack()
        ? files.stream()
            .map(file -> Held.of(options.decompress() ? Unpacked.of(file, stores) : file, null))
            .toList()
        : unpacker().open(names.isEmpty() ? List.of("-") : names, files, filter());
  }

  /** The archive of a member that was named is declared when it is found. */
  private void declare(Input whole) {
    if (!(whole.content() instanceof Derived)) {
      publisher.reads(whole);
    }
  }

  private List<Input> selectHeld(List<Held> held) {
    // Without --include, a link's data is read under its other name.
    held.stream()
        .filter(
            one ->
                filter().hasIncludes()
                    && !one.hasData()
                    && !requireNonNull(one.member()).isDirectory())
        .findFirst()
        .ifPresent(
            link ->
                messages.warn(
                    link.name()
                        + ": it is included, but is a link or a device, and so is not read (this is"
                        + " not said of further members)"));
    return held.stream().filter(Held::hasData).map(this::select).filter(Objects::nonNull).toList();
  }

  /** As {@link #select(Input)}, for what {@link #unpack} gave; null if it is skipped. */
  public @Nullable Input select(Held held) {
    try {
      return admit(narrow(held));
    } catch (Failure e) {
      unreadable(held.name(), e);
      return null;
    }
  }

  /** The one input that a name must stand for. */
  public Input one(String name) {
    List<Input> listed =
        new Lister(stores, filter(), Lister.strict(this::lookUpElsewhere)).list(List.of(name));
    if (listed.size() != 1 || listed.get(0).name().startsWith(Location.join(name, ""))) {
      throw Failure.usage(name + ": it is a directory or matches several files; name one file");
    }
    return select(listed.get(0));
  }

  /** The files that have some names, which are no globs. */
  public List<Input> exactly(List<String> names, BiConsumer<String, Failure> failed) {
    return selectAll(names, name -> name, this::lookUp, failed);
  }

  private Input lookUp(String name) {
    if (name.equals("-")) {
      return Input.of(name, new StreamContent(name, null));
    }
    try {
      FileEntry entry = FileContent.of(name, Location.parse(name), stores).file();
      if (entry.isDirectory()) {
        throw new IOException("it is a directory");
      }
      return new NamedEntry(name, entry).input();
    } catch (IOException e) {
      List<Input> members = lookUpElsewhere(name);
      if (members == null
          || members.size() != 1
          || !members.get(0).name().endsWith(name.substring(name.lastIndexOf('/')))) {
        throw Failure.reading(name, e);
      }
      return members.get(0);
    }
  }

  /** What names stand for, without going into directories. Members of archives are left out. */
  public List<NamedEntry> resolve(List<String> names) {
    List<NamedEntry> found = new ArrayList<>();
    List<Attempt<List<NamedEntry>>> resolved =
        Parallel.compute(names, name -> Attempt.of(() -> new Globber(stores).resolve(name)));
    for (int i = 0; i < names.size(); i++) {
      try {
        if (resolved.get(i).failure() == null || lookUpElsewhere(names.get(i)) == null) {
          found.addAll(resolved.get(i).get());
        }
      } catch (Failure e) {
        unreadable(names.get(i), e);
      }
    }
    return found;
  }

  /**
   * Makes a read error fatal despite {@code --skip-unreadable}, where half an input would give a
   * wrong result.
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
    usable--;
  }

  /** A file with the range that the options select of it, and what was noticed on the way. */
  private record Narrowed(Input whole, Input range, List<String> warnings) {}

  /** As {@link #select} for each item, with the calls to the store made in parallel. */
  private <T> List<Input> selectAll(
      List<T> items,
      Function<T, String> names,
      Function<T, Input> files,
      BiConsumer<String, Failure> failed) {
    List<Attempt<Narrowed>> all =
        Parallel.compute(items, item -> Attempt.of(() -> narrow(files.apply(item))));
    List<Input> inputs = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      try {
        inputs.add(admit(all.get(i).get()));
      } catch (Failure e) {
        failed.accept(names.apply(items.get(i)), e);
      }
    }
    return inputs;
  }

  /** The same for whole files. Most runs narrow none, and are spared the cost of that for each. */
  private List<Input> selectAll(List<Input> files) {
    if (!options.selectsAll()) {
      return selectAll(files, Input::name, whole -> whole, this::unreadable);
    }
    List<Input> inputs = new ArrayList<>(files.size());
    Consumer<String> warnings = messages::warn;
    for (Input whole : files) {
      declare(whole);
      try {
        raw.ifCompressed(whole, warnings);
        inputs.add(whole);
      } catch (Failure e) {
        unreadable(whole.name(), e);
      }
    }
    count(inputs.size());
    return inputs;
  }

  private void count(int files) {
    summary.add("files", files);
    usable += files;
  }

  /** Narrows a whole file, and counts it as one of the run's. */
  public Input select(Input whole) {
    return admit(narrow(whole));
  }

  private Narrowed narrow(Held held) {
    Input input = held.input().get();
    List<String> warnings = new ArrayList<>(held.warnings());
    return new Narrowed(input, options.range(input, stores, warnings::add), warnings);
  }

  private Narrowed narrow(Input whole) {
    declare(whole);
    if (options.unpack()) {
      List<Held> held =
          unpacker().open(List.of(whole), filter(), file -> true).stream()
              .filter(Held::hasData)
              .toList();
      if (held.size() != 1) {
        throw Failure.usage(
            "%s: it holds %s files, and one is needed; name that as %1$s!/MEMBER"
                .formatted(whole.name(), held.size()));
      }
      return narrow(held.get(0));
    }
    List<String> warnings = new ArrayList<>(0);
    Input input = options.decompress() ? Unpacked.of(whole, stores) : whole;
    if (options.decompress() && input.content().equals(whole.content())) {
      raw.notDecompressed(whole, warnings::add);
    }
    return new Narrowed(whole, options.range(input, stores, warnings::add), warnings);
  }

  private Input admit(Narrowed file) {
    if (!options.decompress() && !options.unpack()) {
      raw.ifCompressed(file.whole, messages::warn);
    }
    file.warnings.forEach(messages::warn);
    if (file.range.sized() && options.length() != null && file.range.length() < options.length()) {
      endedEarly(file.range, file.range.end());
    }
    count(1);
    return file.range;
  }

  /** Fails if {@code --skip-unreadable} has skipped every input, so that no output is emptied. */
  public void checkSomeWasRead() {
    if (firstSkipped != null && usable <= 0) {
      throw Failure.unreadable(
          firstSkipped + ": it was skipped and no other input was read, so nothing is written");
    }
  }

  /** Says so if an input ends short of {@code --length}. */
  void endedEarly(Input input, long end) {
    if (options.length() != null) {
      messages.warn(
          "%s: it ends at offset %s, before the %s bytes of --length"
              .formatted(input.name(), end, options.length()));
    }
  }

  @Override
  public void unreadable(String name, Failure failure) {
    if (!options.skipUnreadable() || failure.kind() != Failure.Kind.UNREADABLE) {
      throw failure;
    }
    firstSkipped = firstSkipped == null ? name : firstSkipped;
    summary.skipped(name);
    messages.warn("skipped " + failure.getMessage());
  }

  @Override
  public void passedOver(String name, String reason) {
    summary.skipped(name);
    messages.warn("skipped " + name + ": " + reason);
  }
}
