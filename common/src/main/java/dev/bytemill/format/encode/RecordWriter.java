package dev.bytemill.format.encode;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.ArrayType;
import dev.bytemill.format.layout.Field;
import dev.bytemill.format.layout.FieldType;
import dev.bytemill.format.layout.GroupType;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.ValueType;
import dev.bytemill.format.table.ValueList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a flat row as one record, for one thread. Nothing is cut or rounded to fit. */
public final class RecordWriter {
  private static final int MAX_SHOWN = 60;

  /** A node of the tree of fields, with its offset in its parent and its number of values. */
  private record Node(
      FieldType type,
      int offset,
      int overlay,
      int width,
      Node[] children,
      @Nullable ValueEncoder encoder,
      long @Nullable [] counter) {}

  /** A value that shares its bytes with others, and what it must read back as. */
  private record Shared(ValueType type, int offset, int index, String wanted) {}

  public final FlatRow row;

  /** The record, with room for decoders to read past its end. */
  public final byte[] bytes;

  private final Encoding encoding;
  private final IdentityHashMap<Field, long[]> counters = new IdentityHashMap<>();
  private final List<Shared> shared = new ArrayList<>();
  private final Node root;
  private int end;

  public RecordWriter(Encoding encoding) {
    Layout layout = encoding.layout();
    this.encoding = encoding;
    this.row = new FlatRow(layout);
    this.bytes = new byte[layout.length() + Long.BYTES];
    Layout.counters(layout.fields()).forEach(counter -> counters.put(counter, new long[1]));
    GroupType record = new GroupType(layout.fields(), layout.length(), 1);
    this.root = node(new Field("", record, 0), record, true);
  }

  private Node node(Field field, FieldType type, boolean outermost) {
    int width = field.hasValue() ? row.width(type) : 0;
    Node[] children =
        width == 0
            ? new Node[0]
            : type instanceof GroupType group
                ? group.fields().stream()
                    .map(inner -> node(inner, inner.type(), true))
                    .toArray(Node[]::new)
                : type instanceof ArrayType array
                    ? new Node[] {node(field, array.element(), false)}
                    : new Node[0];
    return new Node(
        type,
        outermost ? field.offset() : 0,
        outermost ? field.overlay() : 0,
        width,
        children,
        type instanceof ValueType value ? new ValueEncoder(value, encoding) : null,
        counters.get(type instanceof ArrayType array ? array.counter() : field));
  }

  /** Writes the row, and returns the length that the record's counters give it. */
  public int write() {
    Arrays.fill(bytes, (byte) (!encoding.spacePadded() ? 0 : encoding.ebcdic() ? 0x40 : ' '));
    shared.clear();
    end = 0;
    int length = write(root, 0, 0, false);
    for (Shared value : shared) {
      if (!value.wanted.equals(readBack(value.type, value.offset))) {
        throw wrong(
            value.index,
            value.type,
            "it disagrees with another column of the same bytes; make one of them null");
      }
    }
    return length;
  }

  /**
   * Where the last field that was written ends. An alternative that is null may have been longer.
   */
  public int end() {
    return end;
  }

  private int write(Node node, int offset, int index, boolean overlaid) {
    if (node.width == 0) {
      end = Math.max(end, offset + node.type.size());
    } else if (node.encoder != null) {
      value(node, node.encoder, offset, index, overlaid);
    } else if (node.type instanceof ArrayType array) {
      return array(node, array, offset, index, overlaid);
    } else {
      int saved = 0;
      int next = index;
      for (Node child : node.children) {
        int at = offset + child.offset - saved;
        if (child.overlay == 0) {
          saved += child.type.size() - write(child, at, next, overlaid);
        } else if (firstValue(next, next + child.width) >= 0) {
          write(child, at, next, true);
        }
        next += child.width;
      }
      return node.type.size() - saved;
    }
    return node.type.size();
  }

  private int firstValue(int from, int to) {
    for (int i = from; i < to; i++) {
      if (row.values[i] != null && row.values[i] != FlatRow.MISSING) {
        return i;
      }
    }
    return -1;
  }

  private int array(Node node, ArrayType array, int offset, int index, boolean overlaid) {
    Node element = node.children[0];
    long count = node.counter == null ? array.count() : node.counter[0];
    int extra =
        count < 0 || count > array.count()
            ? index
            : firstValue(index + (int) count * element.width, index + node.width);
    if (extra >= 0) {
      throw wrong(
          extra,
          array.element(),
          "its counter "
              + requireNonNull(array.counter()).name()
              + " is "
              + count
              + ", of at most "
              + array.count()
              + "; correct the counter");
    }
    int taken = 0;
    for (int i = 0; i < count; i++) {
      taken += write(element, offset + taken, index + i * element.width, overlaid);
    }
    end = Math.max(end, offset + (encoding.counted() ? taken : array.size()));
    return encoding.counted() ? taken : array.size();
  }

  private void value(Node node, ValueEncoder encoder, int offset, int index, boolean overlaid) {
    Object value = row.values[index];
    ValueType type = (ValueType) node.type;
    if (value == FlatRow.MISSING) {
      throw Failure.data(
          "column " + row.names.get(index) + ": it is missing; add it, as null if need be");
    }
    byte[] before =
        overlaid && offset < end ? Arrays.copyOfRange(bytes, offset, offset + type.size()) : null;
    String earlier = before == null ? "" : readBack(type, offset);
    try {
      encoder.write(value, bytes, offset);
    } catch (Failure e) {
      throw wrong(index, type, String.valueOf(e.getMessage()));
    }
    String now = overlaid || node.counter != null ? readBack(type, offset) : "";
    // An alternative that reads the same may still have lost something, such as trailing spaces.
    if (before != null && (value == null || earlier.equals(now))) {
      System.arraycopy(before, 0, bytes, offset, before.length);
    }
    if (overlaid && value != null) {
      shared.add(new Shared(type, offset, index, now));
    }
    if (node.counter != null) {
      node.counter[0] = now.isEmpty() ? 0 : (long) Double.parseDouble(now.substring(1));
    }
    end = Math.max(end, offset + type.size());
  }

  /** Text that is equal for equal values; empty if the bytes are invalid. */
  public String readBack(ValueType type, int offset) {
    ValueList found = new ValueList();
    if (!type.decoder().decode(bytes, offset, found)) {
      return "";
    }
    return "="
        + (found.values().get(0) instanceof byte[] raw
            ? HexFormat.of().formatHex(raw)
            : found.values().get(0));
  }

  private Failure wrong(int index, FieldType type, String problem) {
    String value = row.values[index] == FlatRow.MISSING ? "" : String.valueOf(row.values[index]);
    return Failure.data(
        "column "
            + row.names.get(index)
            + (type instanceof ValueType ? " (" + type + ")" : "")
            + ", value '"
            + (value.length() > MAX_SHOWN ? value.substring(0, MAX_SHOWN) + "..." : value)
            + "': "
            + problem);
  }
}
