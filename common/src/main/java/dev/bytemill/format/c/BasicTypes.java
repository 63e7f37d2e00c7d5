package dev.bytemill.format.c;

import dev.bytemill.format.layout.BoolType;
import dev.bytemill.format.layout.BytesType;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.FloatType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.Tokens;
import dev.bytemill.format.layout.WideIntegerType;
import java.util.Collections;
import java.util.List;

/** The types that C itself has, under an ABI. */
record BasicTypes(Abi abi, Conventions conventions) {
  CType integer(int size, boolean signed) {
    return CType.of(
        new IntegerType(size, signed, conventions.bigEndian(), 0),
        Math.min(size, abi.wideAlignment));
  }

  CType named(List<String> words, Tokens.Token place) {
    int longs = Collections.frequency(words, "long");
    boolean signed = !words.contains("unsigned");
    if (words.contains("void")) {
      return CType.deferred(
          () -> {
            throw place.wrong("a member cannot be void");
          });
    } else if (words.contains("_Bool")) {
      return CType.of(new BoolType(), 1);
    } else if (words.contains("__int128")) {
      return CType.of(new WideIntegerType(16, signed, conventions.bigEndian(), 0), 16);
    } else if (words.contains("double") && longs > 0 && !abi.windows()) {
      return CType.of(
          new BytesType(abi.longDoubleSize), abi == Abi.I386 ? Integer.BYTES : abi.longDoubleSize);
    } else if (words.contains("float") || words.contains("double") || words.contains("_Float16")) {
      int size =
          words.contains("float")
              ? Float.BYTES
              : words.contains("double") ? Double.BYTES : Short.BYTES;
      return CType.of(
          new FloatType(size, conventions.bigEndian()), Math.min(size, abi.wideAlignment));
    }
    CType type =
        integer(
            words.contains("char")
                ? 1
                : words.contains("short") ? 2 : longs == 0 ? 4 : longs == 1 ? abi.longSize : 8,
            signed);
    return new CType(type.known(), type.alignment(), words.equals(List.of("char")), type.later());
  }

  CType enumeration(long least, long most, boolean packed) {
    int bits =
        Long.SIZE
            - Long.numberOfLeadingZeros(most | (least < 0 ? ~least : 0))
            + (least < 0 ? 1 : 0);
    return abi.windows()
        ? integer(Integer.BYTES, true)
        : integer(bits > 32 ? 8 : bits > 16 || !packed ? 4 : bits > 8 ? 2 : 1, least < 0);
  }
}
