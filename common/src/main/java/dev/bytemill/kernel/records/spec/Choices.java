package dev.bytemill.kernel.records.spec;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.Layout;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which records, and which of their alternatives, are decoded.
 *
 * @param where all of which a record must meet
 * @param counted whether a table with a counter takes only the room of its elements
 * @param blankIsNull whether a decimal of spaces or zero bytes is null, instead of invalid
 * @param onShort null for the default: a line is filled up with spaces, and any other record fails
 */
public record Choices(
    List<Rule> when,
    List<Condition> where,
    boolean counted,
    boolean blankIsNull,
    @Nullable OnShort onShort)
    implements Serializable {
  public static final Choices NONE = new Choices(List.of(), List.of(), false, false, null);

  /** What to do with a record that ends before its fields do. */
  public enum OnShort {
    FAIL,
    PAD
  }

  /** Chooses the alternative with a name, for the records that meet a condition. */
  public record Rule(Condition condition, String alternative) implements Serializable {
    /** Reads {@code FIELD=VALUE[,VALUE…]:GROUP}. */
    public static Rule parse(String text, Layout layout, boolean counted) {
      int colon = text.lastIndexOf(':');
      List<Field> all = alternatives(layout.fields());
      if (colon < 0 || all.stream().noneMatch(field -> field.isCalled(text.substring(colon + 1)))) {
        throw Failure.usage(
            "--when "
                + text
                + ": "
                + (all.isEmpty()
                    ? "the layout has no alternatives; use --where"
                    : "write FIELD=VALUE:GROUP, where GROUP is one of "
                        + all.stream()
                            .limit(30)
                            .map(Field::name)
                            .collect(Collectors.joining(", "))));
      }
      return new Rule(
          Condition.parse("--when", text.substring(0, colon), true, layout, counted),
          text.substring(colon + 1));
    }
  }

  /** All fields that share their bytes with a sibling, in order. */
  public static List<Field> alternatives(List<Field> fields) {
    List<Field> found = new ArrayList<>();
    for (Field field : fields) {
      if (field.overlay() != 0 && field.hasValue()) {
        found.add(field);
      }
      FieldType inner = field.type();
      while (inner instanceof ArrayType array) {
        inner = array.element();
      }
      found.addAll(inner instanceof GroupType group ? alternatives(group.fields()) : List.of());
    }
    return found;
  }

  public boolean padsShort() {
    return onShort == OnShort.PAD;
  }

  String fingerprint() {
    return when.stream()
            .map(rule -> " when " + rule.condition.fingerprint() + ":" + rule.alternative)
            .collect(Collectors.joining())
        + where.stream()
            .map(condition -> " where " + condition.fingerprint())
            .collect(Collectors.joining())
        + (counted ? " counted" : "")
        + (blankIsNull ? " blank" : "")
        + (onShort == null ? "" : " short " + onShort);
  }
}
