package dev.bytemill.format.c;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Compares the structs of /usr/include with gcc's layouts. It takes a seeded sample of the headers;
 * {@code -DeveryHeader} takes them all, which needs several minutes.
 */
@Tag("slow")
class SystemHeadersIT {
  @TempDir Path dir;

  /** A struct counts once, however many headers include it, unless they lay it out differently. */
  private final Set<String> all = new HashSet<>();

  private final Map<String, String> refused = new HashMap<>();
  private final Map<String, String> different = new HashMap<>();

  @ParameterizedTest
  @CsvSource({"x86-64,-m64,160", "i386,-m32 -idirafter /usr/include/x86_64-linux-gnu -I.,60"})
  void noStructDiffersAndNearlyAllAreRead(String abi, String flags, int sample) throws IOException {
    Shell.needs(GccLayouts.TOOLS + " && test -f /usr/include/linux/types.h");
    // The C library of a 64-bit system serves for i386 too, but for this list of absent functions.
    Files.createFile(Files.createDirectory(dir.resolve("gnu")).resolve("stubs-32.h"));
    List<Path> headers;
    try (Stream<Path> files = Files.walk(Path.of("/usr/include"))) {
      headers =
          new ArrayList<>(files.filter(file -> file.toString().endsWith(".h")).sorted().toList());
    }
    Collections.shuffle(headers, new Random(sample));
    for (Path header :
        Boolean.getBoolean("everyHeader")
            ? headers
            : headers.subList(0, Math.min(sample, headers.size()))) {
      compare(header, Abi.parse(abi), GccLayouts.of(header, flags, dir));
    }
    System.out.printf(
        "%s: %d structs, %d refused, %d different%n",
        abi, all.size(), refused.size(), different.size());
    assertThat(different.values()).isEmpty();
    assertThat(all).hasSizeGreaterThan(sample / 5);
    assertThat(refused.values()).hasSizeLessThanOrEqualTo(all.size() / 20);
  }

  private void compare(Path header, Abi abi, Map<String, List<String>> structs) {
    if (structs.isEmpty()) {
      return;
    }
    structs.forEach((name, lines) -> all.add(name + lines));
    HeaderParser parser;
    try {
      parser =
          new HeaderParser(
              header.toString(),
              new TextFile(Stores.localOnly()),
              new CompilerOptions(abi, List.of(), List.of()),
              new Conventions(false, false, UTF_8, false));
    } catch (Failure e) {
      structs.forEach((name, lines) -> refused.put(name + lines, header + ": " + e.getMessage()));
      return;
    }
    structs.forEach(
        (name, lines) -> {
          try {
            List<String> ours = GccLayouts.describe(parser.layout(name));
            if (!unnumbered(ours).equals(unnumbered(lines))) {
              different.put(name + lines, header + ", " + name + ": " + ours + ", not " + lines);
            }
          } catch (Failure e) {
            refused.put(name + lines, header + ", " + name + ": " + e.getMessage());
          }
        });
  }

  /** Of two names that differ only in case, our second ends in {@code _2}. */
  private static String unnumbered(List<String> lines) {
    return lines.toString().replaceAll("_2\\b", "");
  }
}
