package dev.bytemill.format.c;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.preprocess.MissingHeaders;
import dev.bytemill.format.c.preprocess.Predefined;
import dev.bytemill.format.c.preprocess.Preprocessor;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.syntax.Tokens;
import dev.bytemill.io.input.TextFile;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compiles one struct of a C header to a layout. What cannot be read, or is not known, is an error
 * only if that struct could depend on it.
 */
public final class HeaderParser {
  private final String file;
  private final CScope scope;
  private final MissingHeaders missing;
  private final Set<String> absent;
  private final @Nullable Failure firstSkipped;

  /** Reads a header and all that it includes. */
  HeaderParser(String file, TextFile files, CompilerOptions options, Conventions conventions) {
    Predefined predefined = new Predefined(options.abi(), conventions.bigEndian());
    BasicTypes basics = new BasicTypes(options.abi(), conventions);
    Preprocessor header = new Preprocessor(files, options.includeDirs(), predefined);
    options.defines().forEach(header::define);
    header.file(file);

    // The standard types are read apart from the header, so that its macros cannot change them.
    Preprocessor standard = new Preprocessor(files, List.of(), predefined);
    for (String name : StandardTypes.SWITCHES) {
      standard.macros.set(name, header.macros.get(name), header.macros.doubt(name));
    }
    standard.text("<built in>", StandardTypes.source());
    CScope standardScope = new CScope(null);
    this.file = file;
    declare(standard, standardScope, basics, predefined);

    this.scope = new CScope(standardScope);
    this.missing = header.missing;
    this.absent = header.absent;
    this.firstSkipped = declare(header, scope, basics, predefined);
  }

  public static Layout read(
      String file,
      TextFile files,
      String struct,
      CompilerOptions options,
      Conventions conventions) {
    HeaderParser parser = new HeaderParser(file, files, options, conventions);
    Layout layout = parser.layout(struct);
    if (!parser.absent.isEmpty()) {
      files.warn(
          ("%s: the struct was read without %s, which could change its layout; say where to find"
                  + " included files with --include-dir")
              .formatted(file, String.join(", ", parser.absent)));
    }
    return layout;
  }

  private @Nullable Failure declare(
      Preprocessor source, CScope into, BasicTypes basics, Predefined predefined) {
    CWords in = new CWords(source.out.words, start());
    return new Declarations(new TypeParser(in, into, basics, source, predefined), source.out)
        .readAll();
  }

  private CWord start() {
    return new CWord("", file, 1, 1, false, false, null);
  }

  /** A tag goes before a typedef of the same name. */
  Layout layout(String struct) {
    String name = struct.strip().replaceFirst("^(struct|union) +", "");
    CType chosen = scope.type(scope.declares(CScope.TAG + name) ? CScope.TAG + name : name);
    if (chosen == null) {
      String structs = scope.structs(file);
      throw Failure.usage(
          file
              + ": it has no struct or typedef '"
              + name
              + "'; "
              + (firstSkipped == null
                  ? ""
                  : "a declaration was skipped at " + firstSkipped.getMessage() + "; ")
              + (missing.any() && firstSkipped == null ? missing.advice("") + "; " : "")
              + (structs.isEmpty()
                  ? "give the header that defines it"
                  : "its structs are: " + structs));
    }
    FieldType type = chosen.resolved().type();
    List<Field> fields =
        type instanceof GroupType group ? group.fields() : List.of(new Field("value", type, 0));
    if (type.size() == 0 || fields.stream().noneMatch(Field::hasValue)) {
      throw Failure.usage(
          file + ": " + name + " has no named member that takes space; choose another struct");
    }
    return Tokens.at(start().token(), () -> Layout.of(fields, type.size(), false));
  }
}
