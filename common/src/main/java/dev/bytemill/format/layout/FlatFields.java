package dev.bytemill.format.layout;

import dev.bytemill.failure.Failure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The elementary fields of a layout, once for each element of a table, under their names in CSV.
 */
public final class FlatFields {
  /** One value or filler. */
  public record Flat(String name, int offset, ValueType type, boolean filler) {}

  /** For each value's path of names, how many of its last names tell it apart. */
  private final Map<List<String>, Integer> needed = new LinkedHashMap<>();

  private final List<Flat> flat = new ArrayList<>();

  private FlatFields() {}

  public static List<Flat> of(Layout layout, boolean withFillers) {
    FlatFields all = new FlatFields();
    GroupType root = new GroupType(layout.fields(), layout.length(), 1);
    all.findPaths(root, List.of());
    for (int round = 0; round < Layout.MAX_DEPTH && all.lengthenClashes(); ) {
      round++;
    }
    all.expand(root, List.of(), "", 0, false, withFillers);
    Set<String> names = new HashSet<>();
    for (Flat field : all.flat) {
      // Spark SQL and most databases ignore case.
      if (!field.filler && !names.add(field.name.toLowerCase(Locale.ROOT))) {
        throw Failure.usage("the column name " + field.name + " is used twice; rename one");
      }
    }
    return all.flat;
  }

  private static List<String> with(List<String> path, String name) {
    return Stream.concat(path.stream(), Stream.of(name)).toList();
  }

  private void findPaths(FieldType type, List<String> path) {
    if (type instanceof GroupType group) {
      group.fields().stream()
          .filter(Field::hasValue)
          .forEach(field -> findPaths(field.type(), with(path, field.name())));
    } else if (type instanceof ArrayType array) {
      findPaths(array.element(), path);
    } else {
      needed.put(path, 1);
    }
  }

  private String name(List<String> path) {
    return String.join("_", path.subList(path.size() - needed.getOrDefault(path, 1), path.size()));
  }

  private boolean lengthenClashes() {
    List<List<String>> clashing =
        needed.keySet().stream()
            .collect(Collectors.groupingBy(path -> name(path).toLowerCase(Locale.ROOT)))
            .values()
            .stream()
            .filter(same -> same.size() > 1)
            .flatMap(List::stream)
            .filter(path -> needed.getOrDefault(path, 1) < path.size())
            .toList();
    clashing.forEach(path -> needed.merge(path, 1, Integer::sum));
    return !clashing.isEmpty();
  }

  private void expand(
      FieldType type,
      List<String> path,
      String indexes,
      int offset,
      boolean filler,
      boolean withFillers) {
    if (type instanceof GroupType group) {
      for (Field field : group.fields()) {
        if (withFillers || field.hasValue()) {
          expand(
              field.type(),
              with(path, field.name()),
              indexes,
              offset + field.offset(),
              filler || field.filler(),
              withFillers);
        }
      }
    } else if (type instanceof ArrayType array) {
      for (int i = 0; i < array.count(); i++) {
        expand(
            array.element(),
            path,
            indexes + "_" + i,
            offset + i * array.element().size(),
            filler,
            withFillers);
      }
    } else {
      flat.add(new Flat(name(path) + (filler ? "" : indexes), offset, (ValueType) type, filler));
    }
  }
}
