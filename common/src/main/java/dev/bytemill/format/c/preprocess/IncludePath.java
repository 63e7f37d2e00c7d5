package dev.bytemill.format.c.preprocess;

import dev.bytemill.format.c.token.CLexer;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.store.Stores;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds included files in gcc's order: beside the including file, in the user's directories, among
 * the compiler's own headers, and in this machine's directories if they fit the ABI.
 */
final class IncludePath {
  private static final String BUILT_IN = "<built in>";

  /** What an {@code #include} asks for. */
  record Name(String text, boolean quoted) {
    static Name parse(List<CWord> words, CWord directive, Macros macros) {
      boolean macro = !words.isEmpty() && words.get(0).isName();
      String text =
          CWord.spell(
              macro ? MacroExpander.expand(words, macros, MacroExpander.Operators.NONE) : words);
      boolean quoted = text.startsWith("\"");
      int end = text.indexOf(quoted ? '"' : '>', 1);
      if (end < 2 || !(quoted || text.startsWith("<"))) {
        throw directive.wrong("expected \"FILE\" or <FILE>; if a macro names it, use --define");
      }
      return new Name(text.substring(1, end).strip().replace('\\', '/'), quoted);
    }
  }

  /**
   * A file that was found.
   *
   * @param index the directory of the search path that holds it, or -1
   * @param system whether it belongs to the compiler or to this machine
   */
  record Source(String file, int index, boolean system) {
    /** The same for each way to spell a path without links. */
    String identity() {
      String path = file.replaceAll("(?<=^|/)(\\./)+", "");
      for (String before = ""; !before.equals(path); ) {
        before = path;
        path = path.replaceFirst("(?<=^|/)(?!\\.\\./)[^/]+/\\.\\./", "");
      }
      return path;
    }
  }

  private final TextFile files;
  private final TextFile local = new TextFile(Stores.localOnly());
  private final BuiltInHeaders builtIn;
  private final List<String> directories = new ArrayList<>();
  private final int firstSystem;
  private final Map<String, List<List<CWord>>> read = new HashMap<>();

  IncludePath(TextFile files, List<String> includeDirs, Predefined predefined) {
    this.files = files;
    directories.addAll(includeDirs);
    firstSystem = directories.size();
    directories.add(BUILT_IN);
    List<String> system = systemDirectories(predefined.abi());
    directories.addAll(system);
    builtIn = new BuiltInHeaders(predefined, !system.isEmpty());
  }

  /** The headers of Linux on x86 serve both widths; those of any other machine fit no ABI here. */
  private List<String> systemDirectories(Abi abi) {
    if (abi.windows()
        || !"Linux".equals(System.getProperty("os.name"))
        || !System.getProperty("os.arch", "").matches("amd64|x86_64|x86|i.86")
        || !local.exists("/usr/include/features.h")) {
      return List.of();
    }
    return List.of(
        "/usr/local/include",
        "/usr/include/x86_64-linux-gnu",
        "/usr/include/i386-linux-gnu",
        "/usr/include");
  }

  /** With {@code next}, the search starts after the directory of the including file. */
  @Nullable Source find(Name name, Source from, boolean next) {
    if (name.text.startsWith("/")) {
      return existing(new Source(name.text, -1, false));
    }
    Source found = null;
    if (name.quoted && !next && !from.file.startsWith(BUILT_IN)) {
      String directory = from.file.substring(0, from.file.lastIndexOf('/') + 1);
      found = existing(new Source(directory + name.text, from.index, from.system));
    }
    for (int i = next ? from.index + 1 : 0; found == null && i < directories.size(); i++) {
      String directory = directories.get(i);
      String separator = directory.isEmpty() || directory.endsWith("/") ? "" : "/";
      found = existing(new Source(directory + separator + name.text, i, i >= firstSystem));
    }
    return found;
  }

  private @Nullable Source existing(Source source) {
    boolean exists;
    if (source.index == firstSystem) {
      exists = builtInText(source) != null;
    } else {
      exists = filesOf(source).exists(source.file);
    }
    return exists ? source : null;
  }

  private @Nullable String builtInText(Source source) {
    return builtIn.text(source.file.substring(BUILT_IN.length() + 1));
  }

  /** As {@link BuiltInHeaders#omitted}, or null for a real file. */
  @Nullable String omitted(Source source) {
    return source.index == firstSystem
        ? builtIn.omitted(source.file.substring(BUILT_IN.length() + 1))
        : null;
  }

  List<List<CWord>> lines(Source source) {
    return read.computeIfAbsent(source.file, file -> CLexer.lines(file, text(source)));
  }

  private List<String> text(Source source) {
    return source.index == firstSystem
        ? Objects.requireNonNull(builtInText(source)).lines().toList()
        : filesOf(source).sourceLines(source.file);
  }

  /** The system's files are on this machine, whichever store a plain path means to the job. */
  private TextFile filesOf(Source source) {
    return source.system ? local : files;
  }
}
