package dev.bytemill.format.encode;

import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.BytesType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.FloatType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.IbmFloatType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.PackedType;
import dev.bytemill.format.layout.ScaledType;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.layout.WideIntegerType;
import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.simd.Words;
import java.io.Serializable;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds, while records are decoded, the values that encoding would turn into other bytes. A check
 * runs for every value, so in the usual case it looks at a byte or a word and no more.
 *
 * @param spacePadded see {@link Encoding}
 * @param lines whether the records are those of a text file
 */
public record Losses(boolean spacePadded, boolean lines) implements Serializable {
  /** Null if the type is not checked. */
  public Loss.@Nullable Check of(ValueType type) {
    if (type instanceof ScaledType scaled) {
      return of(scaled.stored());
    } else if (type instanceof TextType text) {
      Loss.Test test = TextLosses.of(text, spacePadded, lines);
      return test == null ? null : new Loss.Check(Loss.TEXT, test);
    } else if (type instanceof PackedType packed) {
      return new Loss.Check(Loss.SIGN, packed(packed));
    } else if (type instanceof ZonedType zoned) {
      // Padded digits may have any of their bytes at the place of the sign.
      return zoned.padded() ? null : new Loss.Check(Loss.SIGN, zoned(zoned));
    } else if (type instanceof FloatType ieee) {
      return new Loss.Check(Loss.FLOAT, ieee(ieee));
    }
    return type instanceof IbmFloatType ibm ? new Loss.Check(Loss.FLOAT, ibm(ibm)) : null;
  }

  /** A blank field ends in the nibble 0. It becomes null, of which encoding warns. */
  private static Loss.Test packed(PackedType type) {
    int last = type.size() - 1;
    int plus = type.signed() ? 0xC : 0xF;
    return (bytes, at) -> {
      int sign = bytes[at + last] & 0xF;
      return sign != plus
          && sign != 0
          && (sign != 0xD || (bytes[at + last] == 0xD && areAll(bytes, at, at + last, 0)));
    };
  }

  private static Loss.Test zoned(ZonedType type) {
    int signAt = type.leading() ? 0 : type.size() - 1;
    int zero = type.ebcdic() ? 0xF0 : '0';
    boolean[] usual = new boolean[256];
    usual[type.ebcdic() ? 0x40 : ' '] = true;
    for (int digit = 0; digit < 10; digit++) {
      usual[NumberEncoders.signByte(type, digit, false)] = true;
      usual[NumberEncoders.signByte(type, digit, true)] = true;
    }
    int minusZero =
        type.sign() == ZonedType.Sign.NONE ? -1 : NumberEncoders.signByte(type, 0, true);
    int first = type.leading() ? 1 : 0;
    int end = first + type.size() - 1;
    return (bytes, at) -> {
      int sign = bytes[at + signAt] & 0xFF;
      return !usual[sign] || (sign == minusZero && areAll(bytes, at + first, at + end, zero));
    };
  }

  private static boolean areAll(byte[] bytes, int from, int to, int value) {
    int at = from;
    while (at < to && bytes[at] == (byte) value) {
      at++;
    }
    return at == to;
  }

  /** Every NaN comes back as the positive quiet one without a payload. */
  private static Loss.Test ieee(FloatType type) {
    int exponentBits = type.size() == Double.BYTES ? 11 : type.size() == Float.BYTES ? 8 : 5;
    long infinity = Long.MAX_VALUE & -1L << (Long.SIZE - 1 - exponentBits);
    long usual = infinity | infinity >> 1;
    return (bytes, at) -> {
      long bits = leftAligned(bytes, at, type.size(), type.bigEndian());
      return (bits & Long.MAX_VALUE) > infinity && bits != usual;
    };
  }

  /** A fraction comes back normalized, and with the 53 bits of a double at most. */
  private static Loss.Test ibm(IbmFloatType type) {
    return (bytes, at) -> {
      long bits = leftAligned(bytes, at, type.size(), type.bigEndian());
      long fraction = bits << Byte.SIZE >>> Byte.SIZE;
      return bits << 1 != 0 && (fraction >>> 52 == 0 || (long) (double) fraction != fraction);
    };
  }

  private static long leftAligned(byte[] bytes, int at, int size, boolean bigEndian) {
    int spare = Long.SIZE - Byte.SIZE * size;
    long word = Words.getLong(bytes, at) << spare;
    return bigEndian ? Long.reverseBytes(word) << spare : word;
  }

  /**
   * The fields that lose nothing where all alternatives are decoded, because one of them is plain
   * binary and holds all their bytes.
   */
  public static Set<Field> covered(List<Field> fields) {
    Set<Field> found = Collections.newSetFromMap(new IdentityHashMap<>());
    addCovered(fields, false, found);
    return found;
  }

  private static void addCovered(List<Field> fields, boolean all, Set<Field> found) {
    for (Field field : fields) {
      boolean covered =
          all || (field.overlay() != 0 && fields.stream().anyMatch(other -> covers(other, field)));
      if (covered) {
        found.add(field);
      }
      if (element(field.type()) instanceof GroupType group) {
        addCovered(group.fields(), covered, found);
      }
    }
  }

  private static boolean covers(Field other, Field field) {
    return other.overlay() == field.overlay()
        && other.offset() <= field.offset()
        && other.offset() + other.type().size() >= field.offset() + field.type().size()
        && isBinary(other);
  }

  private static boolean isBinary(Field field) {
    FieldType type = element(field.type());
    return field.hasValue()
        && (type instanceof GroupType group
            ? group.fields().stream().allMatch(inner -> inner.overlay() == 0 && isBinary(inner))
                && group.fields().stream().mapToInt(inner -> inner.type().size()).sum()
                    == group.size()
            : type instanceof IntegerType
                || type instanceof WideIntegerType
                || type instanceof BytesType);
  }

  private static FieldType element(FieldType type) {
    return type instanceof ArrayType array ? element(array.element()) : type;
  }
}
