package dev.bytemill.job.runner;

import dev.bytemill.io.compression.Compression;
import dev.bytemill.io.image.ContainerKind;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.unpack.RawContainers;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Says so when a file is read as it is stored, though it is compressed or a container. Each file is
 * named once.
 */
final class RawWarnings {
  private static final int MAX_COMPRESSED = 5;

  private final Stores stores;
  private final Set<String> said = ConcurrentHashMap.newKeySet();

  RawWarnings(Stores stores) {
    this.stores = stores;
  }

  private static boolean isNamedCompressed(Input whole) {
    return whole.sized()
        && whole.length() > 0
        && whole.content().stream() == null
        && Compression.isNamedSo(whole.name());
  }

  /** For a file that {@code --decompress} has left as it is. */
  void notDecompressed(Input whole, Consumer<String> warnings) {
    if (isNamedCompressed(whole)) {
      said.add(whole.name());
      warnings.accept(
          whole.name()
              + (RawContainers.kind(whole, stores) == ContainerKind.ZIP
                  ? ": it is a zip archive, but not of one deflated file, so it is read as it is;"
                      + " add --unpack to read its members"
                  : ": its name says compressed but its first bytes do not, so it is read as it"
                      + " is"));
    }
  }

  /** For a file of a run that decompresses nothing. */
  void ifCompressed(Input whole, Consumer<String> warnings) {
    Compression kind =
        said.size() < MAX_COMPRESSED && isNamedCompressed(whole)
            ? Compression.of(whole.content(), stores)
            : null;
    if (kind != null) {
      said.add(whole.name());
      warnings.accept(
          whole.name()
              + ": it looks compressed ("
              + kind
              + "); its raw bytes are read unless you add --decompress"
              + (said.size() == MAX_COMPRESSED ? " (this is not said of further files)" : ""));
    }
  }

  /** For all files of a run that unpacks nothing. */
  void ifContainers(List<Input> inputs, Consumer<String> warnings) {
    String warning =
        RawContainers.warning(
            said.isEmpty()
                ? inputs
                : inputs.stream().filter(input -> !said.contains(input.name())).toList(),
            stores,
            "--unpack");
    if (warning != null) {
      warnings.accept(warning);
    }
  }
}
