package dev.bytemill.format.layout;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The fields of a record of up to {@code length} bytes. Every description of records compiles to
 * this.
 *
 * @param recordTypes whether the fields are whole records of several types, each of its own length
 */
public record Layout(List<Field> fields, int length, boolean recordTypes) implements Serializable {
  public static final int MAX_LENGTH = 16 << 20;
  public static final int MAX_DEPTH = 50;
  private static final int MAX_FIELDS = 10_000;
  private static final int MAX_VALUES = 1 << 20;

  /** A field, and its offset in the record. It lies in no table. */
  public record Located(Field field, int offset) implements Serializable {}

  /** Checks the limits, and that there is a value to read. */
  public static Layout of(List<Field> fields, long length, boolean recordTypes) {
    checkLength(length);
    if (length == 0 || fields.stream().noneMatch(Field::hasValue)) {
      throw Failure.usage("the layout has no field; write some like id:i32, name:char(20)");
    }
    count(new GroupType(fields, 0, 1), 1, 0, new long[2]);
    return new Layout(List.copyOf(fields), (int) length, recordTypes);
  }

  /**
   * Adds to the totals of fields and values. It stops at a limit, since C types may share subtrees.
   */
  private static void count(FieldType type, long times, int depth, long[] totals) {
    if (totals[0] > MAX_FIELDS
        || totals[1] > MAX_VALUES
        || times > MAX_VALUES
        || depth > MAX_DEPTH) {
      throw Failure.usage(
          ("a record may have %s fields, %s values and %s levels; skip some with pad(N), or use"
                  + " bytes(N)")
              .formatted(MAX_FIELDS, MAX_VALUES, MAX_DEPTH));
    } else if (type instanceof GroupType group) {
      for (Field field : group.fields()) {
        totals[0] += field.filler() ? 0 : 1;
        count(field.type(), field.filler() ? 0 : times, depth + 1, totals);
      }
    } else if (type instanceof ArrayType array) {
      count(array.element(), times * array.count(), depth + 1, totals);
    } else if ((totals[1] += times) > MAX_VALUES) {
      count(type, times, depth, totals);
    }
  }

  /** Returns a length that is within the limit. */
  public static int checkLength(long length) {
    if (length > MAX_LENGTH) {
      throw Failure.usage("the record grows to " + length + " bytes; the limit is 16 MiB");
    }
    return (int) length;
  }

  public static long roundUp(long value, long step) {
    return (value + step - 1) / step * step;
  }

  /** A record that is one field of raw bytes, as many as it has. */
  public static Layout raw(int length) {
    return new Layout(List.of(new Field("bytes", new BytesType(length), 0)), length, false);
  }

  public boolean isRaw() {
    return equals(raw(length));
  }

  /** The same fields in a longer record, whose rest is skipped. */
  public Layout within(int recordLength) {
    if (recordLength < length) {
      throw Failure.usage(
          "the record length is %s, but the layout takes %s bytes; correct one of them"
              .formatted(recordLength, length));
    }
    return new Layout(fields, recordLength, recordTypes);
  }

  /** The outermost field with a name. */
  public Optional<Field> field(String name) {
    return fields.stream()
        .filter(field -> field.hasValue() && field.name().equalsIgnoreCase(name))
        .findFirst();
  }

  /**
   * The single value that an option names, as {@code NAME} or {@code GROUP.NAME}.
   *
   * @param counted whether tables take only their count, which moves the fields after them
   */
  public Located locate(String option, String name, boolean counted) {
    Map<String, Located> all = new LinkedHashMap<>();
    collect(fields, "", 0, counted, all);
    String wanted = "." + name.strip().replace('-', '_').toLowerCase(Locale.ROOT);
    List<String> paths =
        all.keySet().stream()
            .filter(path -> path.replace('-', '_').toLowerCase(Locale.ROOT).endsWith(wanted))
            .toList();
    Located outermost = all.get("." + field(name.strip()).map(Field::name).orElse(""));
    if (outermost != null
        || paths.stream()
                .map(all::get)
                .map(one -> one.offset + " " + one.field.type())
                .distinct()
                .count()
            == 1) {
      return outermost != null ? outermost : requireNonNull(all.get(paths.get(0)));
    }
    throw Failure.usage(
        option
            + ": '"
            + name
            + "' is "
            + (paths.isEmpty() ? "no single value at a fixed offset" : "ambiguous")
            + "; name one of "
            + (paths.isEmpty() ? all.keySet() : paths)
                .stream()
                    .limit(30)
                    .map(path -> path.substring(1))
                    .collect(Collectors.joining(", ")));
  }

  /** Says whether the fields after these still have fixed offsets. */
  private static boolean collect(
      List<Field> fields, String path, int base, boolean counted, Map<String, Located> all) {
    boolean fixed = true;
    for (Field field : fields) {
      if (!fixed && field.overlay() == 0) {
        break;
      } else if (field.type() instanceof GroupType group) {
        fixed &=
            collect(group.fields(), path + "." + field.name(), base + field.offset(), counted, all);
      } else if (field.type() instanceof ValueType && !field.filler()) {
        all.put(path + "." + field.name(), new Located(field, base + field.offset()));
      } else {
        fixed &= !(counted && varies(field.type()));
      }
    }
    return fixed;
  }

  /** The fields that count a table, at any depth. */
  public static List<Field> counters(List<Field> fields) {
    List<Field> found = new ArrayList<>();
    for (Field field : fields) {
      FieldType inner = field.type();
      for (; inner instanceof ArrayType array; inner = array.element()) {
        found.addAll(array.counter() == null ? List.of() : List.of(array.counter()));
      }
      found.addAll(inner instanceof GroupType group ? counters(group.fields()) : List.of());
    }
    return found;
  }

  /** The types of all fields with a value, as they are stored, once for a whole table. */
  public Stream<ValueType> storedTypes() {
    return storedTypes(new GroupType(fields, length, 1));
  }

  private static Stream<ValueType> storedTypes(FieldType type) {
    if (type instanceof GroupType group) {
      return group.fields().stream()
          .filter(Field::hasValue)
          .flatMap(field -> storedTypes(field.type()));
    } else if (type instanceof ArrayType array) {
      return storedTypes(array.element());
    }
    return Stream.of(type instanceof ScaledType scaled ? scaled.stored() : (ValueType) type);
  }

  /** Whether a type holds a table with a counter. */
  public static boolean varies(FieldType type) {
    return type instanceof ArrayType array
        ? array.counter() != null || varies(array.element())
        : type instanceof GroupType group
            && group.fields().stream().anyMatch(field -> varies(field.type()));
  }

  public String fingerprint() {
    return length
        + (recordTypes ? " types" : "")
        + fields.stream()
            .filter(field -> !field.filler())
            .map(Field::fingerprint)
            .collect(Collectors.joining());
  }
}
