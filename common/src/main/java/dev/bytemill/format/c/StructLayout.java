package dev.bytemill.format.c;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.layout.BitsType;
import dev.bytemill.format.layout.BoolType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.IntegerType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.syntax.Tokens;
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

  /** A member; an empty name stands for an anonymous one. */
  record Member(CWord place, String name, CType type, int bits, CAttributes attributes) {}

  private final boolean union;
  private final int pack;
  private final CAttributes attributes;
  private final boolean windows;
  private final boolean bigEndian;
  private final List<Field> fields = new ArrayList<>();
  private final Set<String> declared = new HashSet<>();
  private final Set<String> columns = new HashSet<>();
  private long next;
  private long end;
  private int alignment = 1;
  private int required;

  /** The alignment that the members other than bit fields need. */
  private int plainAlignment = 1;

  /** On Windows: the bits of the unit that bit fields are filling, or 0. */
  private int unit;

  StructLayout(boolean union, int pack, CAttributes attributes, BasicTypes basics) {
    this.union = union;
    this.pack = pack;
    this.attributes = attributes;
    this.windows = basics.abi().windows();
    this.bigEndian = basics.conventions().bigEndian();
  }

  CType of(List<Member> members) {
    for (Member member : members) {
      next = union ? 0 : next;
      unit = union ? 0 : unit;
      Tokens.at(member.place.token(), () -> place(member));
    }
    alignment = Math.max(alignment, attributes.alignmentOfType());
    if (windows && union && alignment > Math.max(plainAlignment, attributes.aligned)) {
      throw Failure.usage(
          "compilers for Windows disagree on how bit fields align a union; put them in a struct");
    }
    return new CType.Known(
        new GroupType(
            fields,
            (int) Layout.roundUp(Layout.roundUp(end, Byte.SIZE) / Byte.SIZE, alignment),
            alignment),
        alignment,
        Math.max(required, attributes.aligned),
        false);
  }

  private Member place(Member member) {
    FieldType type = member.type.resolved().type();
    boolean packed = attributes.packed || member.attributes.packed;
    int natural = member.type.resolved().alignment();
    int step = Math.max(packed ? 1 : natural, member.attributes.aligned);
    step = pack > 0 ? Math.min(pack, step) : step;
    if (windows) {
      int asked = Math.max(member.attributes.aligned, member.type.resolved().required());
      required = Math.max(required, asked);
      step = Math.max(step, asked);
    }
    if (member.bits == NO_BITS) {
      next = Layout.roundUp(unit > 0 ? end : next, (long) Byte.SIZE * step);
      unit = 0;
      alignment = Math.max(alignment, step);
      plainAlignment = Math.max(plainAlignment, step);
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
      if (member.attributes.aligned > 0) {
        int asked =
            pack > 0 ? Math.min(pack, member.attributes.aligned) : member.attributes.aligned;
        next = Layout.roundUp(next, (long) Byte.SIZE * asked);
      }
      // A bit field may not touch more units of its type's alignment than the type itself does.
      boolean straddles = Layout.roundUp(next % boundary + member.bits, boundary) > size;
      if (member.bits == 0 || (!packed && pack == 0 && straddles)) {
        next = Layout.roundUp(next, boundary);
      }
      alignment =
          Math.max(
              alignment,
              member.name.isEmpty()
                  ? 1
                  : pack > 0 ? Math.max(step, Math.min(pack, natural)) : step);
    }
  }

  /** The members of an anonymous struct or union become those of this one. */
  private void add(String name, FieldType type, int offset) {
    int overlay = union ? 1 : 0;
    if (name.isEmpty() && type instanceof GroupType group) {
      int base =
          Math.max(fields.size() + 1, fields.stream().mapToInt(Field::overlay).max().orElse(0));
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

  /** Columns must differ in more than case, so a later name that does not gets a number. */
  private void add(Field field) {
    if (!declared.add(field.name())) {
      throw Failure.usage("the name " + field.name() + " is used twice; rename one");
    }
    String name = field.name();
    for (int number = 2; !columns.add(name.toLowerCase(Locale.ROOT)); number++) {
      name = field.name() + "_" + number;
    }
    fields.add(new Field(name, field.type(), field.offset(), false, field.overlay()));
  }
}
