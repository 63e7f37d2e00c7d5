package dev.bytemill.format.c.preprocess;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.token.CLexer;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The words that preprocessing gives the parser, with what the pragmas among them said. */
public final class Preprocessed {
  public final List<CWord> words = new ArrayList<>();
  public final Packing packing = new Packing();

  /** For the position of a word, why whole declarations or members may be missing before it. */
  public final NavigableMap<Integer, Failure> gaps = new TreeMap<>();

  /** From each position on, why no struct can be laid out; empty where structs can be again. */
  public final NavigableMap<Integer, Optional<Failure>> unsupported = new TreeMap<>();

  private final Macros macros;
  private final MissingHeaders missing;
  private final Abi abi;
  private final List<CWord> waiting = new ArrayList<>();
  private int openBrackets;
  private @Nullable Failure nextDoubt;

  Preprocessed(Macros macros, MissingHeaders missing, Abi abi) {
    this.macros = macros;
    this.missing = missing;
    this.abi = abi;
  }

  /** Adds a line of code, whose macros are expanded at the next {@link #flush}. */
  void add(List<CWord> line, @Nullable Failure doubt) {
    for (CWord word : line) {
      openBrackets += word.is("(") ? 1 : word.is(")") ? -1 : 0;
      waiting.add(word.doubted(doubt).doubted(nextDoubt));
      nextDoubt = null;
    }
  }

  /** Notes a line of code that was skipped, but that a compiler might read. */
  void skip(List<CWord> line, Failure doubt) {
    CWord last = line.get(line.size() - 1);
    boolean whole = last.is(";") || last.is("}") || last.is("{");
    flushOutsideCall();
    if (whole && waiting.isEmpty()) {
      gaps.putIfAbsent(words.size(), doubt);
      nextDoubt = doubt.equals(nextDoubt) ? null : nextDoubt;
    } else {
      nextDoubt = doubt;
    }
    if (line.get(0).isName() && MissingHeaders.suggestsPacking(line.get(0).text())) {
      distrustPacking(doubt);
    }
  }

  void distrustPacking(Failure doubt) {
    flushOutsideCall();
    packing.distrust(words.size(), doubt);
  }

  /** Directives may stand among the arguments of a macro, which must be expanded in one piece. */
  void flushOutsideCall() {
    if (openBrackets <= 0) {
      flush();
    }
  }

  void flush() {
    if (waiting.isEmpty()) {
      return;
    }
    CWords in =
        new CWords(
            MacroExpander.expand(waiting, macros, MacroExpander.Operators.NONE), waiting.get(0));
    waiting.clear();
    openBrackets = 0;
    while (!in.atEnd()) {
      CWord word = in.take();
      if (word.is("")) {
        nextDoubt = word.doubt();
      } else if ((word.is("_Pragma") || word.is("__pragma")) && in.is("(")) {
        List<CWord> operand = in.bracketed();
        CWord place = word.doubted(CWord.firstDoubt(operand));
        pragma(
            new CWords(word.is("_Pragma") ? unquoted(operand, place) : operand, place),
            place.doubt());
      } else {
        if (word.doubt() != null
            && word.isName()
            && macros.doubt(word.text()) != null
            && MissingHeaders.suggestsPacking(word.text())) {
          packing.distrust(words.size(), word.doubt());
        }
        words.add(word);
      }
    }
  }

  private static List<CWord> unquoted(List<CWord> operand, CWord place) {
    String text = CWord.spell(operand);
    if (operand.size() != 1 || !operand.get(0).isQuoted() || !text.endsWith("\"")) {
      throw place.wrong("_Pragma takes one string; correct the header");
    }
    return CLexer.words(
        text.substring(text.indexOf('"') + 1, text.length() - 1).replaceAll("\\\\([\"\\\\])", "$1"),
        place);
  }

  /** Applies a pragma. Those that are not named here have no effect on a layout. */
  void pragma(CWords in, @Nullable Failure doubt) {
    CWord name = in.take();
    switch (name.text()) {
      case "pack" -> pack(in.rest(), name, doubt);
      case "push_macro" -> macros.push(in.peek(1).text().replace("\"", ""));
      case "pop_macro" -> macros.pop(in.peek(1).text().replace("\"", ""), doubt);
      case "scalar_storage_order", "ms_struct", "options", "align" ->
          unsupported.put(
              words.size(),
              doubt == null && CWord.spell(in.rest()).matches("default|off|reset|align ?= ?reset")
                  ? Optional.empty()
                  : Optional.of(
                      name.wrong(
                          "#pragma "
                              + name.text()
                              + " is not supported; use #pragma pack, --abi or --endian instead")));
      default -> {
        if (name.is("GCC") && in.accept("error") && doubt == null) {
          throw name.wrong(
              "#pragma GCC error " + CWord.spell(in.rest()) + "; check --abi and --define");
        } else if (name.is("GCC")
            && CWord.spell(in.rest()).matches("optimize.*(pack-struct|short-enums).*")) {
          unsupported.put(
              words.size(),
              Optional.of(
                  name.wrong(
                      "this option of gcc changes layouts, and is not supported; use #pragma pack"
                          + " or attributes")));
        }
      }
    }
  }

  /** Microsoft's compiler expands macros in this pragma, and gcc does not. */
  private void pack(List<CWord> written, CWord name, @Nullable Failure doubt) {
    List<CWord> operand = MacroExpander.expand(written, macros, MacroExpander.Operators.NONE);
    packing.pragma(words.size(), new CWords(operand, name));
    Failure reason = doubt != null ? doubt : CWord.firstDoubt(operand);
    CWord last = operand.size() < 2 ? name : operand.get(operand.size() - 2);
    if (!abi.windows()
        && !CWord.spell(operand).replace(" ", "").equals(CWord.spell(written).replace(" ", ""))) {
      reason =
          name.wrong(
              "gcc ignores a macro in #pragma pack, and other compilers do not; write the number");
    } else if (operand.size() == 5
        && last.isName()
        && operand.get(1).is("push")
        && missing.mayDefine(last.text(), false)) {
      reason = last.wrong(last.text() + " may be a macro; " + missing.advice("use --define"));
    }
    if (reason != null) {
      packing.distrust(words.size(), reason);
    }
  }
}
