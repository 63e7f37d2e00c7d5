package dev.bytemill.format.c;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.preprocess.MissingHeaders;
import dev.bytemill.format.c.preprocess.Preprocessed;
import dev.bytemill.format.c.token.CInteger;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a header's declarations into a scope. One that cannot be read fails only its own names. */
final class Declarations {
  private final TypeParser types;
  private final Preprocessed source;
  private final CWords in;
  private final CScope scope;

  private @Nullable Failure firstSkipped;

  Declarations(TypeParser types, Preprocessed source) {
    this.types = types;
    this.source = source;
    this.in = types.in;
    this.scope = types.scope;
  }

  /** Returns why the first declaration that could not be read was skipped, if any was. */
  @Nullable Failure readAll() {
    while (!in.atEnd()) {
      int start = in.position();
      scope.startDeclaration();
      try {
        declaration();
        Failure doubt = doubtSince(start);
        if (doubt != null) {
          scope.failDeclaration(doubt);
        }
      } catch (Failure e) {
        in.seek(start);
        skip();
        fail(start, Objects.requireNonNullElse(doubtSince(start), explained(e)));
      }
    }
    return firstSkipped;
  }

  private Failure explained(Failure e) {
    String message = String.valueOf(e.getMessage());
    return message.contains("; ")
        ? e
        : Failure.usage(
            message + "; " + types.missing.advice("correct it, or give a macro with --define"));
  }

  private @Nullable Failure doubtSince(int start) {
    for (int at = start; at < in.position(); at++) {
      Failure doubt = source.words.get(at).doubt();
      doubt = doubt == null && at > start ? source.gaps.get(at) : doubt;
      if (doubt != null && !types.tagged.settled.get(at)) {
        return doubt;
      }
    }
    return null;
  }

  private void declaration() {
    if (in.accept(";", "}")) {
      return;
    } else if (in.is("extern") && in.peek(1).isQuoted()) {
      in.seek(in.position() + (in.peek(2).is("{") ? 3 : 2));
      return;
    } else if (in.accept("_Static_assert", "static_assert")) {
      assertion();
      return;
    }
    int start = in.position();
    checkLeadingName();
    TypeParser.Specifiers shared = types.specifiers();
    if (shared.storage() != null && shared.storage().is("typedef")) {
      typedefs(shared);
    } else if (shared.body() == null) {
      if (types.startsType(0) && TypeParser.isKeyword(in.text())) {
        throw in.expected("a name");
      }
      in.seek(start);
      skip();
      if (!SkippedNames.of(in.since(start), scope).isEmpty()) {
        throw source
            .words
            .get(start)
            .wrong(
                "this declaration has a word that is not known; "
                    + types.missing.advice("correct it")
                    + ", or use --define");
      }
    } else if (!in.accept(";")) {
      variable(shared);
    }
  }

  /**
   * An undefined macro such as {@code PACK_BEGIN} may stand for a pragma, which lasts. With a
   * header missing, so may any unknown name that is called, stands alone or precedes a definition.
   */
  private void checkLeadingName() {
    CWord word = in.peek(0);
    boolean named =
        MissingHeaders.suggestsPacking(word.text()) && word.text().matches("[A-Z_\\d]+|__\\w+");
    boolean placed =
        types.missing.any()
            && !TypeParser.isKeyword(word.text())
            && !word.text().matches("_*asm_*|\\w*(_DECLS|EXTERN_C)\\w*")
            && (in.peek(1).text().matches("[(;]|typedef") || in.peek(3).is("{"));
    if (word.isName() && !types.startsType(0) && (named || placed)) {
      Failure doubt =
          word.wrong(
              word.text()
                  + " may be a macro that changes how structs are packed, and is not defined; "
                  + types.missing.advice("include its header")
                  + ", or use --define");
      source.packing.distrustFrom(in.position(), doubt);
      throw doubt;
    }
  }

  private void typedefs(TypeParser.Specifiers shared) {
    for (boolean more = !in.is(";"); more; more = in.accept(",")) {
      CAttributes own = shared.attributes().copy();
      TypeParser.Declarator one = types.declarator(own);
      CWord name = one.name();
      if (name == null) {
        throw in.expected("a name");
      }
      CType type = one.derive().apply(own.resized(shared.type(), types.basics, name));
      scope.define(
          name.text(),
          BasicTypes.ordered(
              name.text(), own.aligned == 0 ? type : aligned(type, own.alignmentOfType())),
          name);
    }
    in.expect(";");
  }

  /** For gcc a typedef can lower an alignment too. */
  private CType aligned(CType type, int bytes) {
    boolean windows = types.basics.abi().windows();
    CType later =
        () -> {
          CType.Known known = type.resolved();
          return known.aligned(windows ? Math.max(bytes, known.alignment()) : bytes);
        };
    return type instanceof CType.Known ? later.resolved() : later;
  }

  /** Reads as much of a variable as shows that the struct before it ended where it seemed to. */
  private void variable(TypeParser.Specifiers shared) {
    CWord first = in.peek(0);
    if (first.isName() && in.peek(1).is("(")) {
      throw first.wrong(
          "the macro %s is not defined; %s, or use --define"
              .formatted(first.text(), types.missing.advice("include its header")));
    } else if (first.isName() && in.peek(1).is(";") && shared.storage() == null) {
      types.tagged.checkNameAfterBody(first, false);
    }
    if (types.declarator(new CAttributes()).name() == null
        || !List.of(";", ",", "=", "{", "asm", "__asm__").contains(in.text())) {
      throw in.expected("';'");
    }
    skip();
  }

  /** A false assertion says that the types in it are not laid out as their author meant. */
  private void assertion() {
    int start = in.position();
    in.expect("(");
    CInteger value = types.constants.value();
    if (!value.isTrue() && value.doubt() == null && doubtSince(start) == null) {
      Failure reason =
          source.words.get(start).wrong("this static assertion fails; check --abi and --define");
      for (CWord word : in.since(start)) {
        Stream.of(word.text(), CScope.TAG + word.text())
            .filter(scope::declares)
            .forEach(key -> scope.fail(key, reason));
      }
    }
    in.seek(start);
    skip();
  }

  /** Moves past the end of a declaration or a function. */
  private void skip() {
    boolean typedef = false;
    boolean function = false;
    String last = "";
    for (int open = 0; !in.atEnd(); ) {
      String word = in.take().text();
      typedef |= open == 0 && word.equals("typedef");
      function = (open == 0 && word.equals("{")) ? (!typedef && last.equals(")")) : function;
      open += word.equals("{") ? 1 : word.equals("}") ? -1 : 0;
      if (open <= 0 && (word.equals(";") || (function && word.equals("}")))) {
        return;
      }
      last = word;
    }
  }

  private void fail(int start, Failure reason) {
    firstSkipped = firstSkipped == null ? reason : firstSkipped;
    scope.failDeclaration(reason);
    SkippedNames.of(in.since(start), scope).forEach(key -> scope.fail(key, reason));
  }
}
