package dev.bytemill.format.c;

import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.c.preprocess.MissingHeaders;
import dev.bytemill.format.c.preprocess.Predefined;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.FloatType;
import dev.bytemill.format.layout.IntegerType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the attributes and qualifiers of a struct, a member or a typedef say of its layout. */
final class CAttributes {
  private static final Set<String> QUALIFIERS =
      Set.of(
          """
          const __const __const__ volatile __volatile __volatile__ restrict __restrict
          __restrict__ __extension__ __cdecl __stdcall __fastcall __unaligned _Nullable _Nonnull
          """
              .split("\\s+"));
  private static final Set<String> KEYWORDS =
      Set.of(
          "__attribute__",
          "__attribute",
          "__declspec",
          "_Alignas",
          "alignas",
          "__packed",
          "_Atomic");
  private static final Set<String> UNSUPPORTED =
      Set.of(
          "scalar_storage_order",
          "ms_struct",
          "gcc_struct",
          "copy",
          "ext_vector_type",
          "randomize_layout");

  boolean packed;
  int aligned;

  /** The part of {@link #aligned} that {@code __declspec} asked for. */
  int declared;

  /** Whether {@code __packed}, a keyword of the compilers for ARM, asked for {@link #packed}. */
  boolean packedByKeyword;

  boolean atomic;
  private @Nullable CWord lowered;
  private @Nullable CWord mode;
  private int vectorSize;

  static boolean starts(String word) {
    return QUALIFIERS.contains(word) || KEYWORDS.contains(word);
  }

  private static String bare(String name) {
    return name.length() > 4 && name.startsWith("__") && name.endsWith("__")
        ? name.substring(2, name.length() - 2)
        : name;
  }

  CAttributes copy() {
    CAttributes copy = new CAttributes();
    copy.packed = packed;
    copy.aligned = aligned;
    copy.lowered = lowered;
    copy.mode = mode;
    copy.vectorSize = vectorSize;
    return copy;
  }

  /** A member takes the largest of several alignments, but for a type gcc takes the last. */
  int alignmentOfType() {
    if (lowered != null) {
      throw lowered.wrong("compilers disagree on a type that has two alignments; remove one");
    }
    return aligned;
  }

  /** Takes any qualifiers and attributes. */
  void read(CWords in, TypeParser types) {
    while (true) {
      if (QUALIFIERS.contains(in.text())) {
        in.take();
      } else if (in.accept("__packed")) {
        packed = true;
        packedByKeyword = true;
      } else if (in.is("_Atomic") && !in.peek(1).is("(")) {
        in.take();
        atomic = true;
      } else if (in.accept("_Alignas", "alignas")) {
        in.expect("(");
        aligned =
            Math.max(
                aligned,
                types.startsType(0)
                    ? types.typeName().resolved().alignment()
                    : alignment(in, types));
        in.expect(")");
      } else if (in.accept("__attribute__", "__attribute")) {
        list(in, types, List.of("(", "("), List.of(")", ")"));
      } else if (in.accept("__declspec")) {
        int before = aligned;
        list(in, types, List.of("("), List.of(")"));
        declared = aligned > before ? aligned : declared;
      } else if (in.is("[") && in.peek(1).is("[")) {
        list(in, types, List.of("[", "["), List.of("]", "]"));
      } else {
        return;
      }
    }
  }

  private void list(CWords in, TypeParser types, List<String> open, List<String> close) {
    open.forEach(in::expect);
    while (!in.is(close.get(0))) {
      if (!in.accept(",", ":")) {
        one(in.name("the name of an attribute"), in, types, open.size() == 1);
      }
    }
    close.forEach(in::expect);
  }

  /** Every attribute of gcc that changes a layout is applied or refused here. */
  private void one(CWord word, CWords in, TypeParser types, boolean declspec) {
    String name = bare(word.text());
    if (name.equals("packed")) {
      packed = true;
    } else if (name.equals(declspec ? "align" : "aligned")) {
      int bytes = 16;
      if (in.accept("(")) {
        bytes = in.is(")") ? bytes : alignment(in, types);
        in.expect(")");
      }
      lowered = bytes < aligned ? word : lowered;
      aligned = Math.max(aligned, bytes);
    } else if (name.equals("mode") || name.equals("vector_size")) {
      in.expect("(");
      if (name.equals("mode")) {
        mode = in.name("a mode");
      } else {
        vectorSize = alignment(in, types);
      }
      in.expect(")");
    } else if (UNSUPPORTED.contains(name)
        || (!Predefined.ATTRIBUTES.contains(name)
            && (MissingHeaders.suggestsPacking(name) || name.matches("[A-Z_\\d]+")))) {
      throw word.wrong(
          "the attribute " + word.text() + " is not supported; write the type without it");
    } else if (in.is("(")) {
      in.bracketed();
    }
  }

  private static int alignment(CWords in, TypeParser types) {
    CWord place = in.peek(0);
    long bytes = types.constant(0, 1 << 16);
    if (Long.bitCount(bytes) > 1) {
      throw place.wrong("expected a power of 2, not " + bytes);
    }
    return (int) bytes;
  }

  /** The type that {@code mode} and {@code vector_size} make of another. */
  CType resized(CType type, BasicTypes basics, CWord place) {
    CWord width = mode;
    int vector = vectorSize;
    if (width == null && vector == 0) {
      return type;
    }
    return CType.attempt(
        place,
        () -> {
          CType.Known one =
              width == null ? type.resolved() : withMode(type.resolved(), width, basics);
          if (vector == 0) {
            return one;
          } else if (!(one.type() instanceof IntegerType || one.type() instanceof FloatType)
              || vector % one.type().size() != 0) {
            throw place.wrong("vector_size needs a number type that divides it; write an array");
          }
          return CType.of(
              ArrayType.of(one.type(), vector / one.type().size(), null),
              basics.abi() == Abi.I386 && vector == 8 ? unknownVector(place) : vector);
        });
  }

  private static int unknownVector(CWord place) {
    throw place.wrong(
        "on i386 the alignment of this vector depends on gcc's options; write an array");
  }

  private static CType.Known withMode(CType.Known type, CWord mode, BasicTypes basics) {
    int size =
        switch (bare(mode.text())) {
          case "QI", "byte" -> 1;
          case "HI" -> 2;
          case "SI" -> 4;
          case "DI" -> 8;
          case "TI" -> 16;
          case "word", "pointer", "unwind_word" -> basics.abi().pointerSize;
          default -> 0;
        };
    if (size == 0 || !(type.type() instanceof IntegerType integer)) {
      throw mode.wrong(
          "the mode " + mode.text() + " is not supported here; write the type without it");
    }
    return basics.integer(size, integer.signed());
  }
}
