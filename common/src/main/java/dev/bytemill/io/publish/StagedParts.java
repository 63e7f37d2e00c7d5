package dev.bytemill.io.publish;

import dev.bytemill.io.store.Entry;
import dev.bytemill.io.store.Location;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parts that tasks write into a staging folder, and those that earlier runs left. */
public final class StagedParts {
  /**
   * A committed part keeps its task's name for it at the end of its own, if a rerun may want it.
   */
  private static final Pattern NAME =
      Pattern.compile("(?:part-\\d+-)?(\\p{XDigit}{32})(?:\\.\\w+)?");

  private final Staging staging;
  private final Map<String, Entry> earlier = new HashMap<>();

  /** {@code elsewhere} are files outside the staging folder that may be earlier parts. */
  public StagedParts(Staging staging, List<Entry> elsewhere) throws IOException {
    this.staging = staging;
    for (List<Entry> files :
        staging.kept() ? List.of(elsewhere, staging.files()) : List.<List<Entry>>of()) {
      for (Entry file : files) {
        Matcher name = NAME.matcher(file.location().name());
        if (name.matches()) {
          earlier.put(name.group(1), file);
        }
      }
    }
  }

  /** Where tasks write. */
  public Location folder() {
    return staging.folder();
  }

  /** The parts of earlier runs, by name. */
  public Map<String, Entry> earlier() {
    return earlier;
  }

  /** Where the part with a {@link PartRef} is. */
  public Location locate(String reference) {
    Entry found = earlier.get(PartRef.name(reference));
    return found != null ? found.location() : folder().child(PartRef.name(reference));
  }
}
