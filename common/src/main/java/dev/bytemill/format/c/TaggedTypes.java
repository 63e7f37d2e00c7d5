package dev.bytemill.format.c;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.c.preprocess.Packing;
import dev.bytemill.format.c.preprocess.Preprocessed;
import dev.bytemill.format.c.token.CInteger;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import dev.bytemill.format.layout.GroupType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a struct, a union or an enum, from its keyword to the attributes after its braces. */
final class TaggedTypes {
  /** What a pair of braces defined. */
  enum Body {
    UNTAGGED_RECORD,
    TAGGED_RECORD,
    ENUM
  }

  /** A type, and its body if it was defined here and not just named. */
  record Tagged(CType type, @Nullable Body body) {}

  private static final Pattern ATTRIBUTE_MACRO =
      Pattern.compile(
          "(?i)(?!packed$|aligned$)(\\w*_)?(packed|aligned)(_\\w*)?|(?-i:PACKED|ALIGNED)");

  /** The positions of words whose doubts the enum that holds them has dealt with. */
  final BitSet settled = new BitSet();

  private final TypeParser types;
  private final Preprocessed source;
  private final CWords in;
  private final Abi abi;

  TaggedTypes(TypeParser types, Preprocessed source) {
    this.types = types;
    this.source = source;
    this.in = types.in;
    this.abi = types.basics.abi();
  }

  /**
   * Of what stands {@code before} the keyword, only {@code __declspec} and {@code __packed} count.
   */
  Tagged read(CAttributes before) {
    CWord keyword = in.take();
    CAttributes attributes = new CAttributes();
    attributes.aligned = before.declared;
    attributes.packed = before.packedByKeyword;
    attributes.read(in, types);
    CWord tag = in.peek(0).isName() ? in.take() : null;
    CType fixed = null;
    if (keyword.is("enum") && in.is(":") && types.startsType(1)) {
      in.take();
      fixed = types.specifiers().type();
    }
    if (!in.accept("{")) {
      if (tag == null) {
        throw in.expected("a name or '{'");
      }
      CType later =
          () ->
              Objects.requireNonNullElse(
                      types.scope.type(CScope.TAG + tag.text()), types.unknown(tag))
                  .resolved();
      return new Tagged(fixed != null ? fixed : later, null);
    }
    if (tag != null) {
      checkTag(tag);
    }
    CType type =
        keyword.is("enum") ? enumeration(keyword, attributes, fixed) : members(keyword, attributes);
    if (tag != null) {
      types.scope.define(CScope.TAG + tag.text(), type, tag);
    }
    return new Tagged(
        type,
        keyword.is("enum") ? Body.ENUM : tag == null ? Body.UNTAGGED_RECORD : Body.TAGGED_RECORD);
  }

  /**
   * Refuses a name straight after a closing brace that may be an undefined macro for an attribute.
   * To C it would be a variable or a member, and the struct would silently lose its packing.
   */
  void checkNameAfterBody(CWord name, boolean member) {
    boolean mayBeMacro =
        types.missing.any() && (!member || name.text().matches("[A-Z_\\d]{3,}|__\\w+"));
    if (mayBeMacro
        || (ATTRIBUTE_MACRO.matcher(name.text()).matches()
            && (!member || name.text().matches("[A-Z_\\d]+")))) {
      throw mayBeAttribute(name);
    }
  }

  /** The same for the name before an opening brace, which to C would be the tag. */
  private void checkTag(CWord tag) {
    String text = tag.text();
    boolean mayBeMacro =
        types.missing.any()
            && text.matches("[A-Z_\\d]+|__\\w+")
            && ATTRIBUTE_MACRO.matcher(text).matches();
    if (mayBeMacro || text.matches("_*PACKED_*")) {
      throw mayBeAttribute(tag);
    }
  }

  private Failure mayBeAttribute(CWord name) {
    return name.wrong(
        "%s may be a macro that changes the layout, and is not defined; %s, or use --define"
            .formatted(name.text(), types.missing.advice("include its header")));
  }

  /** A constant in doubt casts doubt on those that count on from it, but not on the enum's size. */
  private CType enumeration(CWord keyword, CAttributes attributes, @Nullable CType fixed) {
    int start = in.position();
    long least = 0;
    long most = 0;
    CInteger value = new CInteger(-1, Long.BYTES, true, null);
    for (boolean more = true; more && !in.is("}"); more = in.accept(",")) {
      Failure gap = source.gaps.get(in.position());
      CWord name = in.name("the name of a constant");
      new CAttributes().read(in, types);
      int from = in.position();
      value =
          in.accept("=")
              ? types.constants.value()
              : new CInteger(value.value() + 1, Long.BYTES, true, value.doubt()).doubted(gap);
      value = value.doubted(name.doubt()).doubted(CWord.firstDoubt(in.since(from)));
      boolean huge = value.value() < 0 && !value.signed();
      boolean isInt =
          (!huge && value.value() == (int) value.value()) || (abi.windows() && fixed == null);
      types.scope.define(
          name.text(),
          isInt ? new CInteger(value.value(), Integer.BYTES, true, value.doubt()) : value);
      least = huge ? least : Math.min(least, value.value());
      most = huge ? Long.MAX_VALUE : Math.max(most, value.value());
    }
    in.expect("}");
    int end = in.position();
    attributes.read(in, types);
    settled.set(start, end, !attributes.packed);
    if (attributes.aligned > 0) {
      return CType.failed(
          keyword.wrong("compilers disagree on an aligned enum; align the member instead"));
    }
    long low = least;
    long high = most;
    return attributes.resized(
        fixed != null
            ? fixed
            : CType.attempt(keyword, () -> types.basics.enumeration(low, high, attributes.packed)),
        types.basics,
        keyword);
  }

  private CType members(CWord keyword, CAttributes attributes) {
    int start = in.position() - 1;
    List<StructLayout.Member> members = new ArrayList<>();
    while (!in.is("}")) {
      if (in.accept("_Static_assert", "static_assert")) {
        in.bracketed();
      } else if (!in.accept(";")) {
        declaration(members);
      }
    }
    // Microsoft's compiler takes the packing at the opening brace, and gcc at the closing one.
    Packing.Limit limit = source.packing.at(abi.windows() ? start : in.position());
    Map.Entry<Integer, Optional<Failure>> pragma = source.unsupported.floorEntry(in.position());
    in.take();
    attributes.read(in, types);
    if (pragma != null && pragma.getValue().isPresent()) {
      return CType.failed(pragma.getValue().get());
    }
    IntFunction<CType> packedTo =
        pack -> new StructLayout(keyword.is("union"), pack, attributes, types.basics).of(members);
    return CType.attempt(
        keyword,
        () -> {
          if (limit.doubt() != null && !packedTo.apply(0).equals(packedTo.apply(1))) {
            throw limit.doubt();
          }
          return packedTo.apply(limit.bytes());
        });
  }

  private void declaration(List<StructLayout.Member> members) {
    CWord first = in.peek(0);
    TypeParser.Specifiers shared = types.specifiers();
    if (shared.storage() != null) {
      throw shared
          .storage()
          .wrong("a member cannot be " + shared.storage().text() + " in C; remove it");
    } else if (in.is(";") && isAnonymous(shared)) {
      members.add(
          new StructLayout.Member(
              first, "", shared.type(), StructLayout.NO_BITS, shared.attributes()));
    } else if (shared.body() != null && in.peek(0).isName() && in.peek(1).is(";")) {
      checkNameAfterBody(in.peek(0), true);
    }
    for (boolean more = !in.is(";"); more; more = in.accept(",")) {
      CAttributes own = shared.attributes().copy();
      CWord place = in.peek(0);
      TypeParser.Declarator one = types.declarator(own);
      CWord name = one.name();
      if (name == null && !in.is(":")) {
        throw in.expected("a name");
      }
      int bits =
          in.accept(":")
              ? (int) types.constant(name == null ? 0 : 1, Long.SIZE)
              : StructLayout.NO_BITS;
      own.read(in, types);
      CType type = one.derive().apply(own.resized(shared.type(), types.basics, place));
      members.add(new StructLayout.Member(place, name == null ? "" : name.text(), type, bits, own));
    }
    // Like gcc, accept a last member without its semicolon.
    if (!in.is("}")) {
      in.expect(";");
    }
  }

  /**
   * Whether a declaration without a name adds members. For Microsoft's compiler any struct does,
   * and for gcc only one without a tag. An unknown name may be a macro for members, so it fails.
   */
  private boolean isAnonymous(TypeParser.Specifiers shared) {
    if (shared.body() != null) {
      return shared.body() == Body.UNTAGGED_RECORD
          || (shared.body() == Body.TAGGED_RECORD && abi.windows());
    }
    return shared.type().resolved().type() instanceof GroupType && abi.windows();
  }
}
