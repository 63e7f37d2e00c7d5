package dev.bytemill.format.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Reads {@code struct s} of headers that a test writes into a folder. */
record Headers(Path dir) {
  /** In the text, {@code ¶} stands for a line end. */
  Path write(String name, String text) {
    return Data.file(dir, name, text.replace('¶', '\n') + "\n");
  }

  Layout read(String text, CompilerOptions options, boolean bigEndian) {
    return HeaderParser.read(
        write("s.h", text).toString(),
        new TextFile(Stores.localOnly()),
        "s",
        options,
        new Conventions(bigEndian, false, UTF_8, false));
  }

  Layout read(String text, Abi abi) {
    return read(text, new CompilerOptions(abi, List.of(), List.of()), false);
  }

  /** The length, and each outermost field with its offset: {@code 8: k@0 v@4}. */
  static String offsets(Layout layout) {
    return layout.fields().stream()
        .map(field -> field.name() + "@" + field.offset())
        .collect(Collectors.joining(" ", layout.length() + ": ", ""));
  }
}
