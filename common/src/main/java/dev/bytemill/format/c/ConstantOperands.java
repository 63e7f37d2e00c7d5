package dev.bytemill.format.c;

import dev.bytemill.format.c.preprocess.Predefined;
import dev.bytemill.format.c.token.CInteger;
import dev.bytemill.format.c.token.CLiterals;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import dev.bytemill.format.c.token.Expression;
import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.BoolType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.FloatType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.IntegerType;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operands of a constant that need declarations: enum constants, casts, sizes and offsets. */
final class ConstantOperands implements Expression.Operands {
  private final TypeParser types;
  private final Predefined predefined;
  private final CWords in;
  private final CLiterals literals;

  ConstantOperands(TypeParser types, Predefined predefined) {
    this.types = types;
    this.predefined = predefined;
    this.in = types.in;
    this.literals = new CLiterals(Integer.BYTES, predefined.abi().longSize);
  }

  CInteger value() {
    return new Expression(in, literals, this).value();
  }

  @Override
  public @Nullable CInteger read(Expression expression) {
    CWord word = in.peek(0);
    if (word.is("(") && types.startsType(1)) {
      return cast(word, bracketedType().type(), expression.unary());
    } else if (!word.isName()) {
      return null;
    }
    in.take();
    return switch (word.text()) {
      case "sizeof" -> size(sizeOf(expression));
      case "_Alignof", "alignof" -> size(bracketedType().alignment());
      case "__alignof__", "__alignof" -> size(preferredAlignment(bracketedType()));
      case "__builtin_offsetof", "offsetof" -> size(offsetOf());
      default -> named(word);
    };
  }

  private CInteger named(CWord name) {
    CInteger value = types.scope.constant(name.text());
    value = value != null ? value : predefined.limit(name, literals);
    if (value == null) {
      throw name.wrong(
          "the constant %s is not known; %s, or use --define"
              .formatted(name.text(), types.missing.advice("add it to the header")));
    }
    return value;
  }

  private CInteger size(long bytes) {
    return new CInteger(bytes, predefined.abi().pointerSize, false, null);
  }

  private CType.Known bracketedType() {
    in.expect("(");
    CType.Known type = types.typeName().resolved();
    in.expect(")");
    return type;
  }

  private static CInteger cast(CWord place, FieldType type, CInteger value) {
    if (type instanceof IntegerType integer) {
      return new CInteger(value.value(), integer.size(), integer.signed(), value.doubt());
    } else if (type instanceof BoolType) {
      return new CInteger(value.isTrue() ? 1 : 0, 1, false, value.doubt());
    }
    throw place.wrong("only a cast to an integer type is read; write the number");
  }

  /** On i386, a number of 8 bytes is aligned to 8 by itself, and to 4 in a struct. */
  private static int preferredAlignment(CType.Known type) {
    FieldType one = type.type();
    while (one instanceof ArrayType array) {
      one = array.element();
    }
    boolean wide =
        (one instanceof IntegerType || one instanceof FloatType) && one.size() == Long.BYTES;
    return wide && type.required() == 0 ? Math.max(Long.BYTES, type.alignment()) : type.alignment();
  }

  private long sizeOf(Expression expression) {
    if (in.is("(") && types.startsType(1)) {
      return bracketedType().type().size();
    }
    int start = in.position();
    int open = 0;
    while (in.accept("(")) {
      open++;
    }
    if (in.text().startsWith("\"") && in.peek(0).isQuoted()) {
      long size = 1;
      while (in.text().startsWith("\"") && in.peek(0).isQuoted()) {
        size += CLiterals.bytes(in.take()).size();
      }
      IntStream.range(0, open).forEach(any -> in.expect(")"));
      return size;
    } else if (open == 3 && types.startsType(0)) {
      // The size of a member: sizeof(((struct s *)0)->member).
      CType owner = types.specifiers().type();
      List.of("*", ")", "0", ")", "->").forEach(in::expect);
      long size = member(owner.resolved().type()).type().size();
      in.expect(")");
      return size;
    }
    in.seek(start);
    CInteger value = expression.unary();
    if (value.doubt() != null) {
      throw value.doubt();
    }
    return value.size();
  }

  private long offsetOf() {
    in.expect("(");
    FieldType owner = types.typeName().resolved().type();
    in.expect(",");
    int offset = member(owner).offset();
    in.expect(")");
    return offset;
  }

  /** Takes a path such as {@code a.b}, and gives the member with its offset in the owner. */
  private Field member(FieldType owner) {
    Field found = new Field("", owner, 0);
    do {
      CWord name = in.name("the name of a member");
      List<Field> fields = found.type() instanceof GroupType group ? group.fields() : List.of();
      Field inner =
          fields.stream()
              .filter(field -> name.is(field.name()))
              .findFirst()
              .orElseThrow(
                  () ->
                      name.wrong(name.text() + " is no member that has a size; write the number"));
      found = new Field(inner.name(), inner.type(), found.offset() + inner.offset());
    } while (in.accept("."));
    return found;
  }
}
