package dev.bytemill.kernel.records.field;

import dev.bytemill.format.layout.Field;
import dev.bytemill.format.table.ValueSink;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the fields of a group or of a record, and chooses among those that share their bytes. */
final class GroupReader extends ItemReader {
  /**
   * A field.
   *
   * @param branch the number of its alternative within its overlay
   * @param alternative its index among the misfits
   * @param counts whether a table outside it needs a counter in it, even if it is not chosen
   */
  private record Member(
      ItemReader reader,
      int offset,
      boolean shown,
      @Nullable Overlay overlay,
      int branch,
      int alternative,
      boolean counts) {}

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
    Map<Integer, Overlay> overlays = new HashMap<>();
    fields.stream()
        .filter(field -> field.overlay() != 0)
        .collect(Collectors.groupingBy(Field::overlay))
        .forEach((number, siblings) -> overlays.put(number, new Overlay(siblings, state)));
    this.members =
        kept.stream()
            .map(
                field ->
                    member(
                        field,
                        field.hasValue() && wanted.test(field),
                        overlays.get(field.overlay())))
            .toArray(Member[]::new);
    this.plain =
        state.counters.isEmpty()
            && Arrays.stream(members).allMatch(member -> member.overlay == null);
    this.width =
        Arrays.stream(members)
            .filter(Member::shown)
            .mapToInt(member -> member.reader.width())
            .sum();
  }

  private Member member(Field field, boolean shown, @Nullable Overlay overlay) {
    return new Member(
        of(field, field.type(), state),
        field.offset(),
        shown,
        overlay,
        overlay == null ? 0 : overlay.branch(field),
        state.alternative(field),
        overlay != null && state.countsForOthers(field));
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
    boolean wholeRecords = root && state.recordTypes;
    int saved = 0;
    int chosen = Overlay.ANY;
    // Where the alternatives of the current overlay that were read end, within the group.
    int used = 0;
    for (int i = 0; i < members.length; i++) {
      Member member = members[i];
      Overlay overlay = member.overlay;
      int at = offset + member.offset - saved;
      ValueSink out = member.shown ? sink : null;
      if (overlay == null) {
        saved +=
            member.reader.size
                - (out == null ? member.reader.skip(at) : member.reader.read(at, out));
        continue;
      } else if (i == 0 || members[i - 1].overlay != overlay) {
        chosen = overlay.choose(at);
        used = overlay.start;
      }
      int taken = alternative(member, at, chosen == Overlay.ANY, chosen == member.branch, out);
      used = taken == 0 ? used : Math.max(used, member.offset + taken);
      if (chosen >= 0
          && !wholeRecords
          && (i + 1 == members.length || members[i + 1].overlay != overlay)) {
        state.unread(offset - saved + used, offset - saved + overlay.end);
      }
    }
    return wholeRecords && used > 0 ? used : size - saved;
  }

  /** Returns the bytes that it takes, or 0 if it is not there. */
  private int alternative(
      Member member, int at, boolean ifItFits, boolean chosen, @Nullable ValueSink out) {
    boolean there =
        chosen || (ifItFits && state.fits(member.reader, at, out != null, member.alternative));
    if (!there && member.counts) {
      state.trial(() -> member.reader.skip(at));
    }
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
