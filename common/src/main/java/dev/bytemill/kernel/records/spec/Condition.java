package dev.bytemill.kernel.records.spec;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.TextType;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.table.ValueList;
import dev.bytemill.io.util.Digest;
import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;

/** That a field has one of some values. Trailing spaces of text do not count. */
public record Condition(Layout.Located place, List<String> values) implements Serializable {
  /** Reads {@code FIELD=VALUE}, or with {@code several}, values with commas between them. */
  public static Condition parse(
      String option, String text, boolean several, Layout layout, boolean counted) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw Failure.usage(option + " " + text + ": write FIELD=VALUE");
    }
    Condition condition =
        new Condition(
            layout.locate(option, parts[0], counted),
            several ? List.of(parts[1].split(",", -1)) : List.of(parts[1]));
    condition.values.forEach(value -> SortKey.wanted(option, condition.place.field(), value));
    return condition;
  }

  /**
   * A test for one thread. A field that is invalid, or lies past the record's end, has no value,
   * except for the start of a text if short records are padded.
   */
  public Predicate<RecordView> test(boolean padsShort) {
    Field field = place.field();
    List<Object> wanted = values.stream().map(value -> SortKey.wanted("", field, value)).toList();
    ValueType.Decoder decoder = ((ValueType) field.type()).decoder();
    ValueList found = new ValueList();
    CutText cut = padsShort && field.type() instanceof TextType text ? new CutText(text) : null;
    return record -> {
      if (place.offset() + field.type().size() > record.length
          ? cut == null || !cut.decode(record, place.offset(), found)
          : !decoder.decode(record.bytes, record.at + place.offset(), found)) {
        return false;
      }
      Object value = SortKey.comparable(field, requireNonNull(found.values().remove(0)));
      return wanted.stream().anyMatch(one -> SortKey.compare(one, value) == 0);
    };
  }

  String fingerprint() {
    return place.offset() + ":" + place.field().type() + "=" + Digest.of(values);
  }
}
