package dev.bytemill.format.numpy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.BoolType;
import dev.bytemill.format.layout.BytesType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.FloatType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.format.table.JsonWriter;
import java.util.List;
import java.util.StringJoiner;

/** Makes the header of a {@code .npy} file. */
public final class NpyWriter {
  private static final int ALIGNMENT = 64;

  private NpyWriter() {}

  public static byte[] header(Layout layout, long records) {
    Field first = layout.fields().get(0);
    boolean plain =
        layout.fields().size() == 1
            && first.name().equals("value")
            && first.type().size() == layout.length();
    FieldType type = plain ? first.type() : new GroupType(layout.fields(), layout.length(), 1);
    byte[] text =
        ("{'descr': "
                + describe(type)
                + ", 'fortran_order': False, 'shape': ("
                + records
                + ","
                + axes(type)
                + "), }")
            .getBytes(UTF_8);
    boolean old = text.length < 0xFF00 && new String(text, UTF_8).length() == text.length;
    int start = NpyHeader.MAGIC.length + 2 + (old ? Short.BYTES : Integer.BYTES);
    int length = (int) Layout.roundUp(start + text.length + 1L, ALIGNMENT);
    ByteBuilder header = new ByteBuilder();
    header.add(NpyHeader.MAGIC);
    header.addLittleEndian(old ? 1 : 3, Short.BYTES);
    header.addLittleEndian((long) length - start, old ? Short.BYTES : Integer.BYTES);
    header.add(text);
    header.add(" ".repeat(length - header.size() - 1) + "\n");
    return header.toArray();
  }

  private static String axes(FieldType type) {
    return type instanceof ArrayType array ? " " + array.count() + "," + axes(array.element()) : "";
  }

  private static String describe(FieldType type) {
    if (type instanceof ArrayType array && array.counter() == null) {
      return describe(array.element());
    } else if (type instanceof GroupType group) {
      return describe(group);
    } else if (type instanceof IntegerType t && t.scale() == 0 && Integer.bitCount(t.size()) == 1) {
      return code(t.bigEndian(), t.signed() ? "i" : "u", t.size());
    } else if (type instanceof FloatType t) {
      return code(t.bigEndian(), "f", t.size());
    } else if (type instanceof TextType t && t.charset().startsWith("UTF-32")) {
      return code(t.charset().endsWith("BE"), "U", t.size() / Integer.BYTES);
    } else if (type instanceof TextType || type instanceof BytesType || type instanceof BoolType) {
      return "'|"
          + (type instanceof TextType ? "S" : type instanceof BytesType ? "V" : "b")
          + type.size()
          + "'";
    }
    throw Failure.usage(
        "NumPy has no type like "
            + type
            + "; change the layout, or give the target another suffix than .npy");
  }

  private static String describe(GroupType group) {
    if (group.fields().stream().map(Field::name).toList().equals(List.of("real", "imag"))
        && group.fields().get(0).type() instanceof FloatType part
        && part.equals(group.fields().get(1).type())
        && part.size() > Short.BYTES) {
      return code(part.bigEndian(), "c", group.size());
    }
    StringJoiner fields = new StringJoiner(", ", "[", "]");
    int end = 0;
    for (Field field : group.fields().stream().filter(Field::hasValue).toList()) {
      if (field.offset() < end) {
        throw Failure.usage(
            "a .npy file cannot hold "
                + field.name()
                + ", which shares its bytes; give the target another suffix");
      } else if (field.offset() > end) {
        fields.add("('', '|V" + (field.offset() - end) + "')");
      }
      String shape = axes(field.type()).strip();
      fields.add(
          "("
              + JsonWriter.text(field.name())
              + ", "
              + describe(field.type())
              + (shape.isEmpty() ? "" : ", (" + shape + ")")
              + ")");
      end = field.offset() + field.type().size();
    }
    return (end < group.size() ? fields.add("('', '|V" + (group.size() - end) + "')") : fields)
        .toString();
  }

  private static String code(boolean bigEndian, String kind, int size) {
    return "'" + (size == 1 && !kind.equals("U") ? "|" : bigEndian ? ">" : "<") + kind + size + "'";
  }
}
