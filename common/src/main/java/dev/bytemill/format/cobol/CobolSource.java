package dev.bytemill.format.cobol;

import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.syntax.Tokens;
import dev.bytemill.io.input.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Gives the words of a copybook, with its COPY statements done. */
final class CobolSource {
  private static final int MAX_COPIES = 1000;
  private static final int MAX_WORDS = 1_000_000;
  private static final List<String> SUFFIXES =
      List.of("", ".cpy", ".CPY", ".cob", ".COB", ".cbl", ".CBL", ".copy", ".txt");

  private final TextFile files;
  private final CopybookWarnings warnings;
  private int copies;

  CobolSource(TextFile files, CopybookWarnings warnings) {
    this.files = files;
    this.warnings = warnings;
  }

  Tokens read(String file) {
    return new Tokens(expand(file, List.of()));
  }

  private List<Tokens.Token> expand(String file, List<String> within) {
    Tokens in = new Tokens(CobolLexer.words(file, files.sourceLines(file), warnings));
    List<Tokens.Token> out = new ArrayList<>();
    while (!in.atEnd()) {
      if (in.accept("COPY")) {
        out.addAll(copy(in, file, Stream.concat(within.stream(), Stream.of(file)).toList()));
      } else {
        out.add(in.take());
      }
      if (out.size() > MAX_WORDS) {
        throw in.peek(0).wrong("a copybook may have " + MAX_WORDS + " words; split it");
      }
    }
    out.add(in.peek(0));
    return out;
  }

  private List<Tokens.Token> copy(Tokens in, String from, List<String> within) {
    Tokens.Token name = in.take();
    String folder = from.substring(0, from.lastIndexOf('/') + 1);
    Stream<String> libraries =
        in.accept("OF", "IN") ? spellings(in.take()).map(one -> folder + one + "/") : Stream.of();
    in.accept("SUPPRESS");
    String file =
        Stream.concat(libraries, Stream.of(folder))
            .flatMap(
                place ->
                    SUFFIXES.stream()
                        .flatMap(suffix -> spellings(name).map(stem -> place + stem + suffix)))
            .filter(files::exists)
            .findFirst()
            .orElseThrow(
                () ->
                    name.wrong(
                        "there is no copybook "
                            + unquoted(name)
                            + " beside this one; put it there"));
    if (within.contains(file) || ++copies > MAX_COPIES || within.size() > Layout.MAX_DEPTH) {
      throw name.wrong(
          file + " copies itself, or there are over " + MAX_COPIES + " copies; remove one");
    }
    List<Tokens.Token> all = expand(file, within);
    List<Tokens.Token> words = all.subList(0, all.size() - 1);
    words = in.accept("REPLACING") ? new Replacing(in).apply(words) : words;
    in.expect(".");
    return words;
  }

  private static String unquoted(Tokens.Token name) {
    return name.text().replaceAll("['\"]", "");
  }

  /** A name as it stands, in lower case, and with only its first letter as it stands. */
  private static Stream<String> spellings(Tokens.Token name) {
    String text = unquoted(name);
    return text.isEmpty()
        ? Stream.of()
        : Stream.of(
            text,
            text.toLowerCase(Locale.ROOT),
            text.charAt(0) + text.substring(1).toLowerCase(Locale.ROOT));
  }
}
