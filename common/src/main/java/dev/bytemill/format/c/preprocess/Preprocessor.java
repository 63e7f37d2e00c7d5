package dev.bytemill.format.c.preprocess;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.token.CInteger;
import dev.bytemill.format.c.token.CLexer;
import dev.bytemill.format.c.token.CLiterals;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import dev.bytemill.io.input.TextFile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows the directives of a header and of all that it includes.
 *
 * <p>A header that is not found is no error by itself. Instead, a condition that tests a name which
 * it might define is <em>in doubt</em>, and so are the words, macros and pragmas in every branch of
 * that condition. The parser fails only if the chosen struct is built from one of them.
 */
public final class Preprocessor {
  private static final int MAX_INCLUDE_DEPTH = 200;

  public final Macros macros = new Macros();
  public final MissingHeaders missing;
  public final Preprocessed out;

  /** The files that were looked for and not found, other than standard headers. */
  public final Set<String> absent = new LinkedHashSet<>();

  private final Predefined predefined;
  private final IncludePath path;
  private final Set<String> once = new HashSet<>();

  /** For a file that lies wholly within {@code #ifndef NAME}, that name. */
  private final Map<String, String> guards = new HashMap<>();

  private int depth;

  public Preprocessor(TextFile files, List<String> includeDirs, Predefined predefined) {
    this.predefined = predefined;
    this.path = new IncludePath(files, includeDirs, predefined);
    this.missing = new MissingHeaders(predefined.abi());
    this.out = new Preprocessed(macros, missing, predefined.abi());
    text("<built in>", predefined.macros());
  }

  /** Takes {@code NAME} or {@code NAME=VALUE}. */
  public void define(String option) {
    if (!option.matches("[A-Za-z_$][\\w$]*(\\([^)=]*\\))?(=.*)?")) {
      throw Failure.usage(
          "--define '"
              + option.lines().findFirst().orElse("")
              + "': write NAME or NAME=VALUE, on one line");
    }
    text(
        "--define",
        "#define " + (option.contains("=") ? option.replaceFirst("=", " ") : option + " 1"));
  }

  public void text(String origin, String text) {
    process(
        new IncludePath.Source(origin, -1, true),
        CLexer.lines(origin, text.lines().toList()),
        null);
  }

  public void file(String file) {
    IncludePath.Source source = new IncludePath.Source(file, -1, false);
    process(source, path.lines(source), null);
  }

  private void process(
      IncludePath.Source source, List<List<CWord>> lines, @Nullable Failure inherited) {
    IfStack conditions = new IfStack(inherited);
    IfCondition test = new IfCondition(macros, missing, path, source, predefined);
    for (int i = 0; i < lines.size(); i++) {
      List<CWord> line = lines.get(i);
      Failure doubt = conditions.doubt();
      macros.spend(conditions.isActive() ? line.size() : 1, line.get(0));
      if (line.get(0).is("#")) {
        CWords in = new CWords(line.subList(1, line.size()), line.get(0));
        CWord name = in.take();
        boolean other = !condition(name, in, conditions, test, IncludeGuards.opensAt(lines, i));
        if (other && conditions.isActive()) {
          out.flushOutsideCall();
          directive(name, in, source, doubt);
        } else if (other && doubt != null) {
          skippedDirective(name, in, source, doubt);
        }
      } else if (conditions.isActive()) {
        out.add(line, doubt);
      } else if (doubt != null) {
        skippedCode(line, doubt);
      }
    }
    conditions.endOfFile();
    out.flush();
  }

  /** Says whether the directive belongs to a condition. */
  private boolean condition(
      CWord name, CWords in, IfStack conditions, IfCondition test, boolean guard) {
    Supplier<CInteger> value =
        () -> {
          out.flushOutsideCall();
          CInteger result =
              switch (name.text()) {
                case "else" -> CLiterals.CONDITION.integer(1);
                case "if", "elif" -> test.evaluate(in.rest(), name);
                default -> {
                  CInteger defined = test.defined(in.name("the name of a macro"));
                  yield name.text().endsWith("ndef") ? defined.with(1 - defined.value()) : defined;
                }
              };
          return guard ? CLiterals.CONDITION.integer(result.value()) : result;
        };
    switch (name.text()) {
      case "if", "ifdef", "ifndef" -> conditions.open(name, value);
      case "elif", "elifdef", "elifndef", "else" -> conditions.branch(name, value);
      case "endif" -> conditions.close(name);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void directive(
      CWord name, CWords in, IncludePath.Source source, @Nullable Failure doubt) {
    switch (name.text()) {
      case "define" -> macros.set(in.name("the name of a macro").text(), Macro.parse(in), doubt);
      case "undef" -> macros.set(in.name("the name of a macro").text(), null, doubt);
      case "include", "include_next", "import" -> include(name, in.rest(), source, doubt);
      case "pragma" -> {
        if (in.is("once")) {
          once.add(source.identity());
        }
        out.pragma(in, doubt);
      }
      case "error" -> {
        if (doubt == null) {
          throw name.wrong(
              "#error " + CWord.spell(in.rest()) + "; check --abi, --define and --include-dir");
        }
      }
      case "", "warning", "line", "ident", "sccs" -> {}
      default -> {
        // A number is a line marker, as in the output of gcc -E.
        if (!Character.isDigit(name.text().charAt(0))) {
          throw name.wrong("#" + name.text() + " is not a directive of C; correct or remove it");
        }
      }
    }
  }

  private void skippedDirective(CWord name, CWords in, IncludePath.Source source, Failure doubt) {
    if (name.is("define") || name.is("undef")) {
      out.flushOutsideCall();
      macros.distrust(in.text(), doubt);
    } else if (name.is("pragma") && in.is("pack")) {
      out.distrustPacking(doubt);
    } else if (name.text().startsWith("include")) {
      String file = CWord.spell(in.rest()).replaceAll("[<>\"]", "");
      if (!missing.any()) {
        missing.add(file, source.system());
      }
      if (MissingHeaders.suggestsPacking(file)
          && !BuiltInHeaders.isStandard(file, predefined.abi())) {
        out.distrustPacking(doubt);
      }
    }
  }

  /** A skipped typedef might replace a built-in one, unless the name itself states the width. */
  private void skippedCode(List<CWord> line, Failure doubt) {
    out.skip(line, doubt);
    if (line.size() > 3 && line.get(0).is("typedef")) {
      CWord name = line.get(line.size() - 2);
      if (name.isName() && name.text().chars().noneMatch(Character::isDigit)) {
        macros.distrust(name.text(), doubt);
      }
    }
  }

  private void include(
      CWord directive, List<CWord> words, IncludePath.Source from, @Nullable Failure outer) {
    out.flush();
    if (!words.isEmpty() && words.get(0).isName() && macros.get(words.get(0).text()) == null) {
      notFound(words.get(0).text(), directive, from);
      return;
    }
    IncludePath.Name name = IncludePath.Name.parse(words, directive, macros);
    IncludePath.Source source = path.find(name, from, directive.is("include_next"));
    if (source == null) {
      notFound(name.text(), directive, from);
      return;
    }
    String identity = source.identity();
    if (once.contains(identity) || macros.get(guards.getOrDefault(identity, "")) != null) {
      return;
    } else if (++depth > MAX_INCLUDE_DEPTH) {
      throw directive.wrong(
          "includes lie over " + MAX_INCLUDE_DEPTH + " deep; add #pragma once to " + name.text());
    } else if (directive.is("import")) {
      once.add(identity);
    }
    missing.addOmitted(path.omitted(source));
    List<List<CWord>> lines = path.lines(source);
    guards.computeIfAbsent(identity, key -> IncludeGuards.ofFile(lines));
    Failure doubt = outer != null ? outer : macros.doubt(words.get(0).text());
    // What the system's headers declare is the same however they come to be included.
    boolean constant = source.system() && !MissingHeaders.suggestsPacking(name.text());
    process(source, lines, constant ? null : doubt);
    depth--;
  }

  private void notFound(String name, CWord directive, IncludePath.Source from) {
    if (BuiltInHeaders.isStandard(name, predefined.abi())) {
      missing.addStandard(name);
      text("<built in>/" + name, BuiltInHeaders.standIn(name, predefined));
      return;
    }
    missing.add(name, from.system());
    absent.add(name);
    if (MissingHeaders.suggestsPacking(name)) {
      out.distrustPacking(
          directive.wrong(
              name
                  + " was not found, and may change how structs are packed; give its directory with"
                  + " --include-dir"));
    }
  }
}
