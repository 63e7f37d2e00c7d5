package dev.bytemill.format.c;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.BitsType;
import dev.bytemill.format.layout.BoolType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Places the members of one struct or union, as gcc does, or for Windows as Microsoft's compiler.
 */
final class StructLayout {
  static final int NO_BITS = -1;

  /** What attributes say of a struct or a member. */
  static final class Attributes {
    boolean packed;
    int aligned;
  }

  /** A member; an empty name stands for an anonymous one. */
  record Member(Tokens.Token place, String name, CType type, int bits, Attributes attributes) {}

  private final boolean union;
  private final int pack;
  private final Attributes attributes;
  private final boolean windows;
  private final boolean bigEndian;
  private final List<Field> fields = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private long next;
  private long end;
  private int alignment = 1;

  /** On Windows: the bits of the unit that bit fields are filling, or 0. */
  private int unit;

  StructLayout(boolean union, int pack, Attributes attributes, Abi abi, boolean bigEndian) {
    this.union = union;
    this.pack = pack;
    this.attributes = attributes;
    this.windows = abi.windows();
    this.bigEndian = bigEndian;
  }

  CType of(List<Member> members) {
    for (Member member : members) {
      next = union ? 0 : next;
      unit = union ? 0 : unit;
      Tokens.at(member.place, () -> place(member));
    }
    alignment = Math.max(alignment, attributes.aligned);
    return CType.of(
        new GroupType(
            fields,
            (int) Layout.roundUp(Layout.roundUp(end, Byte.SIZE) / Byte.SIZE, alignment),
            alignment),
        alignment);
  }

  private Member place(Member member) {
    FieldType type = member.type.type();
    boolean packed = attributes.packed || member.attributes.packed;
    int natural = member.type.resolved().alignment();
    int step = Math.max(packed ? 1 : natural, member.attributes.aligned);
    step = pack > 0 ? Math.min(pack, step) : step;
    if (member.bits == NO_BITS) {
      next = Layout.roundUp(unit > 0 ? end : next, (long) Byte.SIZE * step);
      unit = 0;
      alignment = Math.max(alignment, step);
      add(member.name, type, Layout.checkLength(next / Byte.SIZE));
      next += (long) Byte.SIZE * type.size();
    } else if (!(type instanceof IntegerType || type instanceof BoolType)
        || member.bits > Byte.SIZE * type.size()) {
      throw Failure.usage("expected an integer type of at least " + member.bits + " bits");
    } else {
      startBits(member, Byte.SIZE * type.size(), natural, step, packed);
      if (!member.name.isEmpty()) {
        add(
            member.name,
            new BitsType(
                (int) (next % Byte.SIZE),
                Math.max(1, member.bits),
                type instanceof IntegerType integer && integer.signed(),
                bigEndian),
            (int) (next / Byte.SIZE));
      }
      next += member.bits;
    }
    end = Math.max(end, next);
    Layout.checkLength(end / Byte.SIZE);
    return member;
  }

  private void startBits(Member member, int size, int natural, int step, boolean packed) {
    if (windows && (unit != size || next + member.bits > end || member.bits == 0)) {
      if (unit > 0 || member.bits > 0) {
        next = Layout.roundUp(union ? 0 : end, (long) Byte.SIZE * step);
        alignment =
            Math.max(
                alignment, member.bits > 0 ? step : pack > 0 ? Math.min(pack, natural) : natural);
      }
      unit = member.bits == 0 ? 0 : size;
      end = Math.max(end, next + unit);
    } else if (!windows) {
      long boundary = (long) Byte.SIZE * natural;
      if (member.bits == 0 || (!packed && pack == 0 && next % boundary + member.bits > size)) {
        next = Layout.roundUp(next, boundary);
      }
      alignment =
          Math.max(
              alignment, member.name.isEmpty() ? 1 : pack > 0 ? Math.min(pack, natural) : step);
    }
  }

  /** The members of an anonymous struct or union become those of this one. */
  private void add(String name, FieldType type, int offset) {
    int overlay = union ? 1 : 0;
    if (name.isEmpty() && type instanceof GroupType group) {
      int base = fields.size() + 1;
      group
          .fields()
          .forEach(
              inner ->
                  add(
                      new Field(
                          inner.name(),
                          inner.type(),
                          offset + inner.offset(),
                          false,
                          union || inner.overlay() == 0 ? overlay : base + inner.overlay())));
    } else if (type.size() > 0) {
      add(new Field(name, type, offset, false, overlay));
    }
  }

  private void add(Field field) {
    if (!names.add(field.name().toLowerCase(Locale.ROOT))) {
      throw Failure.usage(
          "the name " + field.name() + " is used twice, if case is ignored; rename one");
    }
    fields.add(field);
  }
}
