package dev.bytemill.format.c.preprocess;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.token.CInteger;
import dev.bytemill.format.c.token.CLiterals;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import dev.bytemill.format.c.token.Expression;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides the conditions of {@code #if} and its relatives in one file. */
record IfCondition(
    Macros macros,
    MissingHeaders missing,
    IncludePath path,
    IncludePath.Source source,
    Predefined predefined) {
  private static final Set<String> GCC_OPERATORS =
      Set.of("__has_attribute", "__has_builtin", "__has_c_attribute", "__has_cpp_attribute");
  private static final Set<String> INCLUDE_OPERATORS =
      Set.of("__has_include", "__has_include_next");

  /** A condition that cannot be read is false and in doubt, so it fails only what it encloses. */
  CInteger evaluate(List<CWord> words, CWord directive) {
    try {
      CWords in = new CWords(MacroExpander.expand(words, macros, this::operator), directive);
      CInteger value = new Expression(in, CLiterals.CONDITION, any -> name(in)).value();
      if (!in.is("")) {
        throw in.expected("an operator or the end of the line");
      }
      return value.doubted(in.atEnd() ? null : in.peek(0).doubt());
    } catch (Failure e) {
      return CLiterals.CONDITION.integer(0).doubted(e);
    }
  }

  CInteger defined(CWord name) {
    String text = name.text();
    boolean defined =
        macros.get(text) != null
            || INCLUDE_OPERATORS.contains(text)
            || (GCC_OPERATORS.contains(text) && !predefined.abi().windows());
    return CLiterals.CONDITION
        .integer(defined ? 1 : 0)
        .doubted(macros.doubt(text))
        .doubted(defined ? null : doubtOfUndefined(name));
  }

  private @Nullable Failure doubtOfUndefined(CWord name) {
    String text = name.text();
    if (macros.wasUndefined(text)) {
      return null;
    } else if (predefined.mayDefine(text) || missing.isOmitted(text, source.system())) {
      return name.wrong(
          "the struct depends on "
              + text
              + ", which the compiler or its headers may define; give its value with --define");
    }
    return missing.mayDefine(text, source.system()) ? unknown(name) : null;
  }

  private Failure unknown(CWord name) {
    return name.wrong(
        "the struct depends on %s, which is not defined; %s, or use --define"
            .formatted(name.text(), missing.advice("include its header")));
  }

  /** A name that is left after expansion is 0, as in C, unless there is reason to doubt that. */
  private @Nullable CInteger name(CWords in) {
    if (!in.peek(0).isName()) {
      return null;
    }
    CWord name = in.take();
    CInteger zero = CLiterals.CONDITION.integer(0);
    if (in.is("(")) {
      in.bracketed();
      return zero.doubted(unknown(name));
    } else if (macros.get(name.text()) != null) {
      return Predefined.PLAIN_NAMES.contains(name.text()) ? zero.with(1) : zero;
    }
    CInteger limit = predefined.limit(name, CLiterals.CONDITION);
    if (limit != null) {
      return limit;
    }
    // Two undefined names are equal in C, which is never what a test of the byte order means.
    boolean twoUnknown =
        (in.is("==") || in.is("!="))
            && in.peek(1).isName()
            && !source.system()
            && name.text().matches(".*(ORDER|ENDIAN).*");
    return zero.doubted(twoUnknown ? unknown(name) : doubtOfUndefined(name));
  }

  private @Nullable CWord operator(CWord word, MacroExpander in) {
    CWord after = in.peek();
    boolean call = after != null && after.is("(");
    boolean known =
        word.is("defined")
            || (call
                && (INCLUDE_OPERATORS.contains(word.text())
                    || GCC_OPERATORS.contains(word.text())));
    if (!known || after == null) {
      return null;
    }
    CWords operand =
        new CWords(
            call ? in.arguments(word, 1, true).get(0) : List.of(Objects.requireNonNull(in.next())),
            word);
    if (word.is("defined")) {
      CInteger value = defined(operand.name("the name of a macro"));
      return word.saying(Long.toString(value.value())).doubted(value.doubt());
    } else if (INCLUDE_OPERATORS.contains(word.text())) {
      IncludePath.Name name = IncludePath.Name.parse(operand.rest(), word, macros);
      boolean found =
          path.find(name, source, word.is("__has_include_next")) != null
              || BuiltInHeaders.isStandard(name.text(), predefined.abi());
      return word.saying(found ? "1" : "0");
    } else if (word.is("__has_attribute")
        && Predefined.ATTRIBUTES.contains(operand.text().replaceFirst("^__(.+)__$", "$1"))) {
      return word.saying("1");
    }
    return word.saying("0")
        .doubted(
            word.wrong(
                ("the struct depends on %s(%s), which differs among compilers; take the condition"
                        + " out")
                    .formatted(word.text(), operand.text())));
  }
}
