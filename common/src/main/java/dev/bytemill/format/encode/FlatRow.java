package dev.bytemill.format.encode;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.BoolType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.FlatFields;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.ValueType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of one record, in the order of its columns in CSV. One thread reuses it. */
public final class FlatRow {
  /** The value of a column that the source does not have. */
  static final Object MISSING = new Object();

  public final @Nullable Object[] values;
  public final List<String> names;
  public final KeptRecord kept = new KeptRecord();

  private final GroupType root;
  private final Map<String, Integer> byName = new HashMap<>();
  private final IdentityHashMap<FieldType, Integer> widths = new IdentityHashMap<>();

  /**
   * For each group, its fields by their keys, each with the index of its first value in the group.
   */
  private final IdentityHashMap<GroupType, Map<String, Map.Entry<Field, Integer>>> members =
      new IdentityHashMap<>();

  public FlatRow(Layout layout) {
    this.root = new GroupType(layout.fields(), layout.length(), 1);
    this.names = FlatFields.of(layout, false).stream().map(FlatFields.Flat::name).toList();
    this.values = new Object[names.size()];
    names.forEach(name -> byName.put(key(name), byName.size()));
    if (byName.size() < names.size()) {
      throw Failure.usage(
          "two names of the layout differ only in - and _, so columns cannot be matched to them;"
              + " rename one");
    }
  }

  static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
  }

  /** The index of the value that a column names, in any letter case; -1 if there is none. */
  public int indexOf(String column) {
    return byName.getOrDefault(key(column), -1);
  }

  /** Whether a text is the name of the value at an index. Most texts differ in length. */
  public boolean isCalled(int index, String text) {
    return text.length() == names.get(index).length() && indexOf(text) == index;
  }

  /** How many values a type has. */
  int width(FieldType type) {
    Integer width = widths.get(type);
    if (width == null) {
      width =
          type instanceof GroupType group
              ? group.fields().stream()
                  .filter(Field::hasValue)
                  .mapToInt(field -> width(field.type()))
                  .sum()
              : type instanceof ArrayType array ? array.count() * width(array.element()) : 1;
      widths.put(type, width);
    }
    return width;
  }

  /** Takes its values from nested maps and lists, or from a map with the names of CSV. */
  public void set(Map<?, ?> row) {
    Arrays.fill(values, MISSING);
    kept.clear();
    set("", root, 0, row);
  }

  private void set(String name, FieldType type, int first, @Nullable Object value) {
    if (value == null) {
      for (int i = first + width(type) - 1; i >= first; i--) {
        setOnce(name, i, null);
      }
    } else if (type instanceof GroupType group && value instanceof Map<?, ?> map) {
      map.forEach((key, inner) -> member(group, first, key.toString(), inner));
    } else if (type instanceof ArrayType array
        && value instanceof List<?> list
        && list.size() <= array.count()) {
      for (int i = 0; i < list.size(); i++) {
        set(name, array.element(), first + i * width(array.element()), list.get(i));
      }
    } else if (type instanceof ValueType && !(value instanceof Map || value instanceof List)) {
      setOnce(name, first, value);
    } else {
      throw Failure.data(
          "column "
              + name
              + ": expected "
              + (type instanceof ArrayType array
                  ? "an array of up to " + array.count()
                  : type instanceof GroupType ? "an object" : "a single value")
              + "; correct it");
    }
  }

  private void setOnce(String name, int index, @Nullable Object value) {
    if (values[index] != MISSING) {
      throw Failure.data("column " + name + ": it is given twice; leave one out");
    }
    values[index] = value;
  }

  @SuppressWarnings("ReferenceEquality") // Only the record itself may have the names of CSV.
  private void member(GroupType group, int first, String name, @Nullable Object value) {
    Map.Entry<Field, Integer> member = members.computeIfAbsent(group, this::index).get(key(name));
    if (member != null) {
      set(name, member.getKey().type(), first + member.getValue(), value);
    } else if (group == root && indexOf(name) >= 0) {
      set(name, new BoolType(), indexOf(name), value); // Any type of a single value will do.
    } else if (group == root && KeptRecord.names(name)) {
      kept.set(KeptRecord.indexOf(name), value);
    } else {
      throw Failure.data(
          "column " + name + ": the layout has no such field; remove it, or correct its name");
    }
  }

  private Map<String, Map.Entry<Field, Integer>> index(GroupType group) {
    Map<String, Map.Entry<Field, Integer>> index = new HashMap<>();
    int first = 0;
    for (Field field : group.fields().stream().filter(Field::hasValue).toList()) {
      index.put(key(field.name()), Map.entry(field, first));
      first += width(field.type());
    }
    return index;
  }
}
