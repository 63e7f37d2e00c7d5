package dev.bytemill.format.cobol;

import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.Tokens;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.io.input.TextFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Lays out the entries of a copybook. */
public final class Copybook {
  /** A field that a DEPENDING ON may name, and the groups around it. */
  private record Counter(Field field, List<String> groups) {}

  /** What an entry takes over from the groups around it. */
  private record Context(String usage, ZonedType.Sign sign, boolean sync, List<String> groups) {
    Context below(DataEntry entry) {
      return new Context(
          Objects.requireNonNullElse(entry.usage, usage),
          Objects.requireNonNullElse(entry.sign, sign),
          sync || entry.sync,
          Stream.concat(groups.stream(), Stream.of(entry.name)).toList());
    }
  }

  private final Conventions conventions;
  private final boolean ibmFloats;
  private final List<Counter> values = new ArrayList<>();

  private Copybook(Conventions conventions, boolean ibmFloats) {
    this.conventions = conventions;
    this.ibmFloats = ibmFloats;
  }

  public static Layout read(
      String file, TextFile files, Conventions conventions, boolean ibmFloats) {
    DataEntry root = DataEntry.parse(new CobolSource(files).read(file));
    if (root.children.isEmpty()) {
      throw root.place.wrong("expected a level number, but the copybook has no entry");
    }
    Context context = new Context("DISPLAY", ZonedType.Sign.TRAILING, false, List.of());
    DataEntry first = root.children.get(0);
    boolean single = root.children.size() == 1 && !first.children.isEmpty() && first.occurs == 0;
    return Tokens.at(
        first.place,
        () -> {
          GroupType record =
              new Copybook(conventions, ibmFloats)
                  .group(single ? first : root, single ? context.below(first) : context, 0);
          return Layout.of(
              record.fields(), record.size(), root.children.size() > 1 && first.level == 1);
        });
  }

  /** {@code base} is the group's offset in the record, from which SYNC counts. */
  private GroupType group(DataEntry parent, Context context, long base) {
    List<Field> fields = new ArrayList<>();
    Set<String> overlaid = new HashSet<>();
    Set<String> names = new HashSet<>();
    long start = 0;
    long end = 0;
    int alignment = 1;
    int overlay = 0;
    for (int i = 0; i < parent.children.size(); i++) {
      DataEntry entry = parent.children.get(i);
      if (entry.redefines != null
          && !overlaid.contains(DataEntry.columnName(entry.redefines.text()))) {
        throw entry.redefines.wrong(
            "expected the name of the field just before this one, at the same level");
      }
      if (i == 0 || !redefines(entry)) {
        start = end;
        overlaid.clear();
        overlay =
            i + 1 < parent.children.size() && redefines(parent.children.get(i + 1)) ? i + 1 : 0;
      }
      overlaid.add(entry.name);
      long from = base + start;
      FieldType type = Tokens.at(entry.place, () -> type(entry, context.below(entry), from));
      int step = boundary(type, context.below(entry));
      if (entry.children.isEmpty() && overlaid.size() == 1) {
        start = Layout.roundUp(base + start, step) - base;
      }
      alignment = Math.max(alignment, step);
      end = Layout.checkLength(Math.max(end, start + type.size()));
      add(
          new Field(
              entry.name,
              type,
              (int) start,
              entry.name.equals("FILLER") && entry.children.isEmpty(),
              overlay),
          context,
          names,
          fields);
    }
    return new GroupType(fields, (int) end, alignment);
  }

  /** All records of level 01 describe the same bytes. */
  private static boolean redefines(DataEntry entry) {
    return entry.redefines != null || entry.level == 1;
  }

  private void add(Field field, Context context, Set<String> names, List<Field> fields) {
    if (field.name().equals("FILLER")
        && field.overlay() == 0
        && field.type() instanceof GroupType group
        && group.fields().stream().allMatch(inner -> inner.overlay() == 0)) {
      group
          .fields()
          .forEach(
              inner ->
                  add(
                      new Field(
                          inner.name(),
                          inner.type(),
                          field.offset() + inner.offset(),
                          inner.filler(),
                          0),
                      context,
                      names,
                      fields));
      return;
    }
    String name = field.name();
    for (int n = 2; !field.filler() && !names.add(name); n++) {
      name = field.name() + "_" + Math.max(n, names.size() / 2);
    }
    Field unique = new Field(name, field.type(), field.offset(), field.filler(), field.overlay());
    fields.add(unique);
    if (unique.type() instanceof ValueType && !unique.filler()) {
      values.add(new Counter(unique, context.groups));
    }
  }

  /** The multiple at which SYNC puts an item; for a group, the largest of its items. */
  private static int boundary(FieldType type, Context context) {
    if (type instanceof ArrayType array) {
      return boundary(array.element(), context);
    } else if (type instanceof GroupType group) {
      return group.alignment();
    }
    boolean binary =
        context.sync && context.usage.matches("BINARY|COMP(-[01245])?|INDEX|.*POINTER.*");
    return !binary
        ? 1
        : context.usage.equals("COMP-2") ? Long.BYTES : Math.min(Integer.BYTES, type.size());
  }

  private FieldType type(DataEntry entry, Context context, long base) {
    Field counter =
        entry.dependingOn == null ? null : counter(entry.dependingOn, entry.counterGroups);
    FieldType type =
        entry.children.isEmpty()
            ? Picture.type(entry, context.usage, context.sign, conventions, ibmFloats)
            : group(entry, context, base);
    if (entry.occurs == 0) {
      return type;
    }
    // Slack bytes at the end of each element keep the items of the next one aligned.
    return ArrayType.of(
        type instanceof GroupType group
            ? new GroupType(
                group.fields(),
                (int) Layout.roundUp(group.size(), group.alignment()),
                group.alignment())
            : type,
        entry.occurs,
        counter);
  }

  private Field counter(Tokens.Token name, List<String> groups) {
    for (int i = values.size() - 1; i >= 0; i--) {
      Field field = values.get(i).field;
      if (field.name().equals(DataEntry.columnName(name.text()))
          && values.get(i).groups.containsAll(groups)
          && field.isWholeNumber()) {
        return field;
      }
    }
    throw name.wrong(
        "expected the name of a whole number that comes before this table, not '"
            + name.text()
            + "'");
  }
}
