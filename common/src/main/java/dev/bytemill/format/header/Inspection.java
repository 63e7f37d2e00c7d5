package dev.bytemill.format.header;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * What the headers of an input say: the whole structure first, then its named parts.
 *
 * @param end where the input ends, which a damaged header may not know
 */
public record Inspection(Input input, List<Region> regions, long end, long bytesRead) {
  private static final int MAX_LISTED = 50;

  public static Inspection of(Input input, Stores stores, Consumer<String> warnings) {
    try (HeaderReader in = new HeaderReader(input, stores, warnings)) {
      if (!(Elf.read(in) || Wav.read(in) || Gpt.read(in) || Mbr.read(in) || Ext.read(in))) {
        in.add("unknown", null, 0, in.size());
      }
      return in.finish();
    }
  }

  /** Fails if a region is not all there. */
  public void requireWhole(Region region) {
    if (region.length() > 0 && region.length() > end - region.offset()) {
      throw Failure.data(
          ("%s: %s has %s bytes from offset %s, past the end (%s); the file is cut short or"
                  + " damaged, so use --offset to read what is there")
              .formatted(
                  input.name(),
                  Objects.toString(region.name(), "the " + region.kind() + " structure"),
                  region.length(),
                  region.offset(),
                  end));
    }
  }

  /** The region with a name; failing that, with that name in another letter case. */
  public Input select(String name) {
    List<Region> found = named(name::equals);
    found = found.isEmpty() ? named(name.strip()::equalsIgnoreCase) : found;
    if (found.isEmpty()) {
      List<String> known =
          named(any -> !any.isEmpty()).stream()
              .map(region -> String.valueOf(region.name()))
              .distinct()
              .toList();
      throw Failure.usage(
          input.name()
              + ": it has no region '"
              + name
              + "'; "
              + (known.isEmpty()
                  ? "its kind ("
                      + regions.get(0).kind()
                      + ") has none, so use --offset and --length"
                  : "choose from " + listed(known)));
    }
    if (found.size() > 1) {
      throw Failure.usage(
          input.name()
              + ": "
              + found.size()
              + " regions are named '"
              + name
              + "'; choose one with "
              + listed(
                  found.stream()
                      .map(region -> "--offset " + region.offset() + " --length " + region.length())
                      .toList()));
    }
    Region region = found.get(0);
    requireWhole(region);
    return input.slice(Math.min(end, region.offset()) - input.start(), region.length());
  }

  private List<Region> named(Predicate<String> test) {
    return regions.stream()
        .filter(region -> region.name() != null && test.test(region.name()))
        .toList();
  }

  private static String listed(List<String> items) {
    return String.join(", ", items.subList(0, Math.min(MAX_LISTED, items.size())))
        + (items.size() > MAX_LISTED ? " and more, which inspect lists" : "");
  }
}
