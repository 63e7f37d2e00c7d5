package dev.bytemill.format.c;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.c.preprocess.MissingHeaders;
import dev.bytemill.format.c.preprocess.Predefined;
import dev.bytemill.format.c.preprocess.Preprocessor;
import dev.bytemill.format.c.token.CInteger;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the two halves of a declaration: its specifiers, and each declarator. */
final class TypeParser {
  private static final Set<String> STORAGE =
      Set.of(
          """
          typedef extern static register inline __inline __inline__ __forceinline _Noreturn
          __thread _Thread_local
          """
              .split("\\s+"));
  private static final Set<String> TAGS = Set.of("struct", "union", "enum");
  private static final Set<String> TYPEOF = Set.of("typeof", "__typeof", "__typeof__", "_Atomic");

  /**
   * What comes before the declarators.
   *
   * @param storage the word {@code typedef}, {@code static} or the like, if there is one
   * @param body the struct, union or enum whose braces are among them, if there is one
   */
  record Specifiers(
      CType type,
      CAttributes attributes,
      @Nullable CWord storage,
      TaggedTypes.@Nullable Body body) {}

  /** A name, which a type name lacks, and how its type is made from that of the specifiers. */
  record Declarator(@Nullable CWord name, UnaryOperator<CType> derive) {}

  final CWords in;
  final CScope scope;
  final BasicTypes basics;
  final MissingHeaders missing;
  final TaggedTypes tagged;
  final ConstantOperands constants;

  TypeParser(
      CWords in, CScope scope, BasicTypes basics, Preprocessor source, Predefined predefined) {
    this.in = in;
    this.scope = scope;
    this.basics = basics;
    this.missing = source.missing;
    this.tagged = new TaggedTypes(this, source.out);
    this.constants = new ConstantOperands(this, predefined);
  }

  static boolean isKeyword(String word) {
    return BasicTypes.isWord(word)
        || TAGS.contains(word)
        || TYPEOF.contains(word)
        || STORAGE.contains(word)
        || CAttributes.starts(word);
  }

  boolean startsType(int ahead) {
    String word = in.peek(ahead).text();
    return (isKeyword(word) && !word.equals("__extension__"))
        || (scope.type(word) != null && scope.constant(word) == null);
  }

  long constant(long least, long most) {
    CWord place = in.peek(0);
    CInteger value = constants.value();
    if (value.doubt() != null) {
      throw value.doubt();
    } else if (value.value() < least || value.value() > most) {
      throw place.wrong(
          "expected a number from " + least + " to " + most + ", not " + value.value());
    }
    return value.value();
  }

  /** A type without a name, as in a cast. */
  CType typeName() {
    CWord place = in.peek(0);
    Specifiers specifiers = specifiers();
    Declarator declarator = declarator(specifiers.attributes);
    if (declarator.name != null) {
      throw declarator.name.wrong("expected a type without a name");
    }
    return declarator.derive.apply(specifiers.attributes.resized(specifiers.type, basics, place));
  }

  Specifiers specifiers() {
    return in.nested(this::readSpecifiers);
  }

  private Specifiers readSpecifiers() {
    CWord place = in.peek(0);
    CAttributes attributes = new CAttributes();
    List<String> words = new ArrayList<>();
    CWord storage = null;
    CType type = null;
    TaggedTypes.Body body = null;
    for (attributes.read(in, this); ; attributes.read(in, this)) {
      if (STORAGE.contains(in.text())) {
        storage = in.take();
      } else if (type == null && BasicTypes.continues(words, in.text())) {
        words.add(in.take().text());
      } else if (type != null || !words.isEmpty()) {
        break;
      } else if (TAGS.contains(in.text())) {
        TaggedTypes.Tagged one = tagged.read(attributes);
        type = one.type();
        body = one.body();
      } else if (TYPEOF.contains(in.text())) {
        attributes.atomic |= in.take().is("_Atomic");
        in.expect("(");
        type = typeName();
        in.expect(")");
      } else {
        CWord name = in.name("a type");
        type = Objects.requireNonNullElseGet(scope.type(name.text()), () -> unknown(name));
      }
    }
    CType plain = type != null ? type : basics.named(words, place);
    return new Specifiers(
        attributes.atomic ? CType.attempt(place, () -> atomic(plain.resolved())) : plain,
        attributes,
        storage,
        body);
  }

  private CType atomic(CType.Known type) {
    int size = type.type().size();
    if (basics.abi() == Abi.I386 && (size == 8 || size == 16)) {
      throw Failure.usage(
          "versions of gcc for i386 disagree on how this atomic type is aligned; write a plain"
              + " type");
    }
    return size <= 16 && Integer.bitCount(size) == 1
        ? new CType.Known(
            type.type(), Math.max(size, type.alignment()), type.required(), type.plainChar())
        : type;
  }

  CType unknown(CWord name) {
    return () -> {
      throw name.wrong(
          "the type %s is not known; %s"
              .formatted(name.text(), missing.advice("add its definition to the header")));
    };
  }

  /** A pointer is read as its address, so what it points to need not be known. */
  Declarator declarator(CAttributes attributes) {
    return in.nested(() -> readDeclarator(attributes));
  }

  private Declarator readDeclarator(CAttributes attributes) {
    attributes.read(in, this);
    boolean pointer = false;
    while (in.accept("*")) {
      pointer = true;
      attributes.read(in, this);
    }
    Declarator inner = new Declarator(null, type -> type);
    if (in.is("(")
        && !in.peek(1).is(")")
        && (!startsType(1) || CAttributes.starts(in.peek(1).text()) || in.peek(2).is(")"))) {
      in.take();
      inner = declarator(attributes);
      in.expect(")");
    } else if (in.peek(0).isName() && (!isKeyword(in.text()) || in.text().startsWith("__int"))) {
      inner = new Declarator(in.take(), type -> type);
    }
    UnaryOperator<CType> suffixes = suffixes(Objects.requireNonNullElse(inner.name, in.peek(0)));
    attributes.read(in, this);
    UnaryOperator<CType> rest = inner.derive;
    boolean address = pointer;
    return new Declarator(
        inner.name, base -> rest.apply(suffixes.apply(address ? basics.pointer() : base)));
  }

  private UnaryOperator<CType> suffixes(CWord place) {
    if (in.is("(")) {
      in.bracketed();
      return result ->
          () -> {
            throw place.wrong(
                place.text()
                    + " is a function, or a macro that is not defined; "
                    + missing.advice("remove it, or use --define"));
          };
    } else if (!in.is("[") || in.peek(1).is("[")) {
      return type -> type;
    }
    in.take();
    long count = in.is("]") ? 0 : constant(0, Integer.MAX_VALUE);
    in.expect("]");
    UnaryOperator<CType> inner = in.nested(() -> suffixes(place));
    return single ->
        CType.attempt(place, () -> basics.array(inner.apply(single).resolved(), count));
  }
}
