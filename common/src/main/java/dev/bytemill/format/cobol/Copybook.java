package dev.bytemill.format.cobol;

import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.layout.ZonedType;
import dev.bytemill.format.layout.syntax.Tokens;
import dev.bytemill.io.input.TextFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Lays out the entries of a copybook. */
public final class Copybook {
  /** A field that a DEPENDING ON may name, with its entry and those around it. */
  private record Counter(Field field, Context context) {}

  /**
   * What holds for an entry, by its own clauses or those of the groups around it.
   *
   * @param path those groups from the outermost, and then the entry
   */
  private record Context(String usage, ZonedType.Sign sign, boolean sync, List<DataEntry> path) {
    Context below(DataEntry entry) {
      return new Context(
          Objects.requireNonNullElse(entry.usage, usage),
          Objects.requireNonNullElse(entry.sign, sign),
          sync || entry.sync,
          Stream.concat(path.stream(), Stream.of(entry)).toList());
    }

    DataEntry entry() {
      return path.get(path.size() - 1);
    }
  }

  /** The fields so far of one group. */
  private static final class Members {
    final List<Field> fields = new ArrayList<>();
    final Set<String> names = new HashSet<>();

    /** The group's offset in the record, from which SYNC counts. */
    final long base;

    long end;
    int alignment = 1;

    Members(long base) {
      this.base = base;
    }
  }

  private final Conventions conventions;
  private final CobolOptions options;
  private final CopybookWarnings warnings = new CopybookWarnings();
  private final List<Counter> values = new ArrayList<>();

  private Copybook(Conventions conventions, CobolOptions options) {
    this.conventions = conventions;
    this.options = options;
  }

  /** Whatever is doubtful goes to the warnings of {@code files}. */
  public static Layout read(
      String file, TextFile files, Conventions conventions, CobolOptions options) {
    Copybook book = new Copybook(conventions, options);
    Layout layout =
        book.layout(
            DataEntry.parse(new CobolSource(files, book.warnings).read(file), book.warnings));
    book.warnOfMixedByteOrders();
    book.warnings.report(files::warn);
    return layout;
  }

  /** Most compilers for x86 write COMP-5 little-endian, but COMP big-endian. */
  private void warnOfMixedByteOrders() {
    if (conventions.bigEndian()
        || values.stream().noneMatch(one -> one.context.usage.equals("COMP-5"))) {
      return;
    }
    for (Counter one : values) {
      if (one.context.usage.matches("BINARY|COMP(-4)?") && one.field.type().size() > 1) {
        warnings.add(
            one.context.entry().title,
            "is read as little-endian, like the COMP-5 fields, but most compilers write COMP"
                + " big-endian; check its values, and if they are right, declare it as COMP-5");
      }
    }
  }

  private Layout layout(DataEntry root) {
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
              group(single ? first : root, single ? context.below(first) : context, 0);
          return Layout.of(
              record.fields(), record.size(), root.children.size() > 1 && first.level == 1);
        });
  }

  private GroupType group(DataEntry parent, Context context, long base) {
    Members members = new Members(base);
    place(parent.children, context, members);
    return new GroupType(members.fields, (int) members.end, members.alignment);
  }

  private void place(List<DataEntry> entries, Context around, Members members) {
    Set<String> overlaid = new HashSet<>();
    long start = 0;
    int overlay = 0;
    for (int i = 0; i < entries.size(); i++) {
      DataEntry entry = entries.get(i);
      Context context = around.below(entry);
      if (entry.redefines != null
          && !overlaid.contains(DataEntry.columnName(entry.redefines.text()))) {
        throw entry.redefines.wrong(
            "expected the name of the field just before this one, at the same level");
      }
      if (i == 0 || !redefines(entry)) {
        overlaid.clear();
        overlay = i + 1 < entries.size() && redefines(entries.get(i + 1)) ? i + 1 : 0;
        // Slack bytes follow the elementary item before them, so they lie outside a group that
        // starts with an aligned item. That matters only if the group is repeated or redefined.
        boolean moves = entry.children.isEmpty() || entry.occurs > 0 || overlay != 0;
        start =
            Layout.roundUp(members.base + members.end, moves ? firstBoundary(context) : 1)
                - members.base;
      } else if ((members.base + start) % firstBoundary(context) != 0) {
        warnings.add(
            entry.title,
            "starts with a SYNC item, but redefines bytes that are not aligned for it; check its"
                + " offset with --describe");
      }
      overlaid.add(entry.name);
      if (overlay == 0 && isUnnamedGroup(entry)) {
        place(entry.children, context, members);
      } else {
        add(context, start, overlay, members);
      }
    }
  }

  /** All records of level 01 describe the same bytes. */
  private static boolean redefines(DataEntry entry) {
    return entry.redefines != null || entry.level == 1;
  }

  /** The fields of such a group count as fields of the group around it. */
  private static boolean isUnnamedGroup(DataEntry entry) {
    return entry.name.equals("FILLER")
        && entry.occurs == 0
        && !entry.children.isEmpty()
        && entry.children.stream().noneMatch(Copybook::redefines);
  }

  private void add(Context context, long start, int overlay, Members members) {
    DataEntry entry = context.entry();
    FieldType type = Tokens.at(entry.place, () -> type(context, members.base + start));
    members.alignment = Math.max(members.alignment, boundary(type, context));
    members.end = Layout.checkLength(Math.max(members.end, start + type.size()));
    boolean filler = entry.name.equals("FILLER") && entry.children.isEmpty();
    String name = entry.name;
    for (int n = 2; !filler && !members.names.add(name); n++) {
      name = entry.name + "_" + Math.max(n, members.names.size() / 2);
    }
    Field field = new Field(name, type, (int) start, filler, overlay);
    members.fields.add(field);
    if (type instanceof ValueType && !filler) {
      values.add(new Counter(field, context));
    }
  }

  /** The multiple at which SYNC puts the first elementary item of an entry. */
  private int firstBoundary(Context context) {
    List<DataEntry> children = context.entry().children;
    return !children.isEmpty()
        ? firstBoundary(context.below(children.get(0)))
        : context.sync ? boundary(elementary(context), context) : 1;
  }

  /** The multiple at which SYNC puts an item; for a group, the largest of its items. */
  private int boundary(FieldType type, Context context) {
    if (type instanceof ArrayType array) {
      return boundary(array.element(), context);
    } else if (type instanceof GroupType group) {
      return group.alignment();
    } else if (!context.sync
        || !context.usage.matches("BINARY|COMP(-[01245X])?|INDEX|.*POINTER.*")) {
      return 1;
    } else if (options.binarySizes() == CobolOptions.BinarySizes.COMPACT
        || context.usage.equals("COMP-X")) {
      warnings.add(
          context.entry().title,
          "is SYNC, but gets no slack bytes, as in Micro Focus's compact storage; if your compiler"
              + " aligns it, write them as FILLER, and remove SYNC");
      return 1;
    }
    return context.usage.equals("COMP-2") ? Long.BYTES : Math.min(Integer.BYTES, type.size());
  }

  private ValueType elementary(Context context) {
    return new Elementary(context.entry(), context.usage, conventions, options, warnings)
        .type(context.sign);
  }

  private FieldType type(Context context, long base) {
    DataEntry entry = context.entry();
    Field counter = entry.dependingOn == null ? null : counter(entry.dependingOn, context);
    FieldType type = entry.children.isEmpty() ? elementary(context) : group(entry, context, base);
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

  private Field counter(Tokens.Token name, Context table) {
    String wanted = DataEntry.columnName(name.text());
    List<Counter> found =
        values.stream()
            .filter(one -> one.context.entry().name.equals(wanted) && one.field.isWholeNumber())
            .filter(
                one ->
                    one.context.path.stream()
                        .map(group -> group.name)
                        .toList()
                        .containsAll(table.entry().counterGroups))
            .toList();
    if (found.isEmpty()) {
      throw name.wrong(
          "expected the name of a whole number that comes before this table, not " + name.quoted());
    }
    Counter nearest = found.get(found.size() - 1);
    DataEntry record = table.path.get(0);
    if (found.stream().filter(one -> record.level > 1 || one.context.path.contains(record)).count()
        > 1) {
      warnings.add(
          name, "names several fields, and the nearest is taken; add OF and the name of its group");
    } else if (nearest.context.path.stream()
        .anyMatch(group -> group.occurs > 0 && !table.path.contains(group))) {
      warnings.add(name, "lies in another table, whose last element is taken; check the name");
    }
    return nearest.field;
  }
}
