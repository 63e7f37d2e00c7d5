package dev.bytemill.kernel.records.field;

import dev.bytemill.format.layout.BitsType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.kernel.records.spec.Choices;
import dev.bytemill.kernel.records.spec.RecordView;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The sibling fields that describe the same bytes, and the rules that choose among them.
 *
 * <p>An alternative is one field, except for an anonymous struct in a C union, whose members are
 * fields of the union itself. Every alternative starts where the overlay does, so a field that
 * starts later belongs to the alternative before it.
 */
final class Overlay {
  /** There are no rules, so every alternative that fits is read. */
  static final int ANY = -1;

  /** No rule fits the record. */
  static final int NONE = -2;

  /** A rule, and the alternative that it chooses. */
  private record Choice(Predicate<RecordView> test, int branch) {}

  /** Where its bytes start and end in their group. */
  final int start;

  final int end;
  private final ReadState state;
  private final List<Field> fields;

  /** For each field, the number of its alternative. */
  private final int[] branches;

  private final List<Choice> choices = new ArrayList<>();
  private String selector = "";

  Overlay(List<Field> fields, ReadState state) {
    this.state = state;
    this.fields = fields;
    this.start = fields.stream().mapToInt(Field::offset).min().orElseThrow();
    this.end =
        fields.stream().mapToInt(field -> field.offset() + field.type().size()).max().orElseThrow();
    this.branches = new int[fields.size()];
    for (int i = 1; i < branches.length; i++) {
      Field field = fields.get(i);
      boolean later =
          field.offset() > start || (field.type() instanceof BitsType bits && bits.skip() > 0);
      branches[i] = later ? branches[i - 1] : i;
    }
    for (Choices.Rule rule : state.rules) {
      for (int i = 0; i < branches.length; i++) {
        if (fields.get(i).isCalled(rule.alternative())) {
          selector = choices.isEmpty() ? rule.condition().place().field().name() : selector;
          choices.add(new Choice(rule.condition().test(state.padsShort), branches[i]));
        }
      }
    }
  }

  /** The number of the alternative that one of its fields belongs to. */
  int branch(Field field) {
    return branches[fields.indexOf(field)];
  }

  /** The alternative of the current record, in which the overlay lies at an offset. */
  int choose(int at) {
    for (Choice choice : choices) {
      if (choice.test.test(state.record)) {
        return choice.branch;
      }
    }
    if (!choices.isEmpty() && !(state.padsShort && at >= state.record.length)) {
      state.invalid(
          at,
          selector
              + ": no --when rule fits its value"
              + state.valueOf(selector)
              + "; add a rule, or leave such records out with --where");
    }
    return choices.isEmpty() ? ANY : NONE;
  }
}
