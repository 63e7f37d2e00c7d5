package dev.bytemill.kernel.records;

import dev.bytemill.format.layout.Field;
import dev.bytemill.format.table.ValueSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads the fields of a group or of a record, and chooses among those that share their bytes. */
final class GroupReader extends ItemReader {
  private static final int ANY = -1;
  private static final int NONE = -2;

  /** A rule, and the member that it chooses. */
  private record Choice(Predicate<RecordView> test, int member) {}

  /** A field, with the rules that choose among it and its alternatives. */
  private record Member(
      ItemReader reader,
      int offset,
      boolean shown,
      int overlay,
      int alternative,
      List<Choice> choices,
      String selector) {}

  private final Member[] members;
  private final boolean root;
  private final boolean plain;
  private final int width;

  GroupReader(
      List<Field> fields, int size, ReadState state, boolean root, Predicate<Field> wanted) {
    super(state, size);
    this.root = root;
    List<Field> kept =
        fields.stream()
            .filter(
                field ->
                    (field.hasValue() && wanted.test(field))
                        || !state.counters.isEmpty()
                        || state.chooses(field))
            .toList();
    Map<Integer, List<Choice>> choices = new HashMap<>();
    Map<Integer, String> selectors = new HashMap<>();
    for (Choices.Rule rule : state.rules) {
      for (int i = 0; i < kept.size(); i++) {
        if (kept.get(i).overlay() != 0 && kept.get(i).isCalled(rule.alternative())) {
          choices
              .computeIfAbsent(kept.get(i).overlay(), any -> new ArrayList<>())
              .add(new Choice(rule.condition().test(), i));
          selectors.putIfAbsent(kept.get(i).overlay(), rule.condition().place().field().name());
        }
      }
    }
    this.members =
        kept.stream()
            .map(
                field ->
                    new Member(
                        of(field, field.type(), state),
                        field.offset(),
                        field.hasValue() && wanted.test(field),
                        field.overlay(),
                        state.alternative(field),
                        choices.getOrDefault(field.overlay(), List.of()),
                        selectors.getOrDefault(field.overlay(), "")))
            .toArray(Member[]::new);
    this.plain =
        state.counters.isEmpty() && Arrays.stream(members).allMatch(member -> member.overlay == 0);
    this.width =
        Arrays.stream(members)
            .filter(Member::shown)
            .mapToInt(member -> member.reader.width())
            .sum();
  }

  @Override
  int read(int offset, ValueSink sink) {
    if (!root && !state.flat) {
      sink.beginGroup();
    }
    int taken = size;
    if (plain) {
      for (Member member : members) {
        member.reader.read(offset + member.offset, sink);
      }
    } else {
      taken = walk(offset, sink);
    }
    if (!root && !state.flat) {
      sink.endGroup();
    }
    return taken;
  }

  @Override
  int skip(int offset) {
    return plain ? size : walk(offset, null);
  }

  boolean hasPlainColumns() {
    return plain
        && Arrays.stream(members)
            .allMatch(member -> member.shown && member.reader instanceof ValueReader);
  }

  void readColumns(ColumnBatch batch, List<? extends ValueSink> columns) {
    for (int i = 0; i < members.length; i++) {
      ((ValueReader) members[i].reader).readColumn(batch, members[i].offset, columns.get(i));
    }
  }

  private int walk(int offset, @Nullable ValueSink sink) {
    int saved = 0;
    int chosen = ANY;
    int longest = 0;
    for (int i = 0; i < members.length; i++) {
      Member member = members[i];
      int at = offset + member.offset - saved;
      ValueSink out = member.shown ? sink : null;
      if (member.overlay == 0) {
        saved +=
            member.reader.size
                - (out == null ? member.reader.skip(at) : member.reader.read(at, out));
      } else {
        chosen = i == 0 || members[i - 1].overlay != member.overlay ? choose(member, at) : chosen;
        longest = Math.max(longest, alternative(member, at, chosen == ANY, chosen == i, out));
      }
    }
    return root && state.recordTypes && longest > 0 ? longest : size - saved;
  }

  private int choose(Member first, int at) {
    for (Choice choice : first.choices) {
      if (choice.test.test(state.record)) {
        return choice.member;
      }
    }
    if (!first.choices.isEmpty()) {
      state.invalid(
          at,
          first.selector
              + ": no --when rule fits its value"
              + state.valueOf(first.selector)
              + "; add a rule, or leave such records out with --where");
    }
    return first.choices.isEmpty() ? ANY : NONE;
  }

  /** Returns the bytes that it takes, or 0 if it is not there. */
  private int alternative(
      Member member, int at, boolean ifItFits, boolean chosen, @Nullable ValueSink out) {
    boolean there =
        chosen || (ifItFits && state.fits(member.reader, at, out != null, member.alternative));
    if (out == null) {
      return there ? member.reader.skip(at) : 0;
    } else if (!there) {
      member.reader.putNull(out);
    }
    return there ? member.reader.read(at, out) : 0;
  }

  @Override
  int width() {
    return width;
  }
}
