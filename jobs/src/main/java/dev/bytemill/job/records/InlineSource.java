package dev.bytemill.job.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.io.input.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;

/**
 * Parses a copybook or a C header that was given as text. The parsers read files, so it lies for a
 * moment in a folder of its own, where an include finds nothing by chance.
 */
final class InlineSource {
  private InlineSource() {}

  /** Messages call the text by a name. */
  static Layout parse(
      String name, String text, TextFile files, BiFunction<String, TextFile, Layout> parser) {
    try {
      Path folder = Files.createTempDirectory("bytemill-").toAbsolutePath();
      Path file = folder.resolve(name);
      String prefix = folder + "/";
      try {
        Files.write(file, text.getBytes(UTF_8));
        return parser.apply(
            file.toString(),
            new TextFile(
                files.stores(),
                input -> {
                  if (!input.name().startsWith(prefix)) {
                    files.opened().accept(input);
                  }
                },
                warning -> files.warn(warning.replace(prefix, ""))));
      } catch (Failure e) {
        throw e.kind() == Failure.Kind.USAGE
            ? Failure.usage(String.valueOf(e.getMessage()).replace(prefix, ""))
            : e;
      } finally {
        Files.deleteIfExists(file);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw Failure.writing("a temporary copy of " + name, e);
    }
  }
}
