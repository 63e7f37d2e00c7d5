package dev.bytemill.io.publish.stage;

import dev.bytemill.io.store.FileEntry;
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
  private final Map<String, FileEntry> earlier = new HashMap<>();

  /** {@code elsewhere} are files outside the staging folder that may be earlier parts. */
  public StagedParts(Staging staging, List<FileEntry> elsewhere) throws IOException {
    this.staging = staging;
    for (List<FileEntry> files :
        staging.kept() ? List.of(elsewhere, staging.files()) : List.<List<FileEntry>>of()) {
      for (FileEntry file : files) {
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
  public Map<String, FileEntry> earlier() {
    return earlier;
  }

  /** Where the part with a {@link PartFile#reference} is. */
  public Location locate(String reference) {
    FileEntry found = earlier.get(PartFile.name(reference));
    return found != null ? found.location() : folder().child(PartFile.name(reference));
  }
}
