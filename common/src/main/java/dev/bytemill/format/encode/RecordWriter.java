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
import java.util.Arrays;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a flat row as one record, for one thread. Nothing is cut or rounded to fit. */
public final class RecordWriter {
  private static final int MAX_SHOWN = 60;
  private static final int MAX_RIVALS = 5;
  private static final String NOT_IN_RAW =
      "the bytes in _raw do not hold it; to write a corrected record, make _raw and _error null";

  /** A node of the tree of fields, with its offset in its parent and its number of values. */
  private record Node(
      FieldType type,
      int offset,
      int overlay,
      int width,
      Node[] children,
      @Nullable ValueEncoder encoder,
      long @Nullable [] counter) {}

  public final FlatRow row;

  /** The record, with room for decoders to read past its end. */
  public final byte[] bytes;

  /** What was doubtful in all rows so far. */
  public final Doubts doubts = new Doubts();

  private final Encoding encoding;
  private final boolean lines;
  private final IdentityHashMap<Field, long[]> counters = new IdentityHashMap<>();
  private final SharedBytes shared;
  private final Node root;
  private int end;

  /** Whether two alternatives for the same bytes have values in the current row. */
  private boolean contested;

  /** With {@code lines}, the records are those of a text file. */
  public RecordWriter(Encoding encoding, boolean lines) {
    Layout layout = encoding.layout();
    this.encoding = encoding;
    this.lines = lines;
    this.row = new FlatRow(layout);
    this.bytes = new byte[layout.length() + Long.BYTES];
    this.shared = new SharedBytes(bytes);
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
        type instanceof ValueType value ? new ValueEncoder(value, encoding, lines, doubts) : null,
        counters.get(type instanceof ArrayType array ? array.counter() : field));
  }

  /** Writes the row, and returns the length that the record's counters give it. */
  public int write() {
    Arrays.fill(bytes, padding());
    shared.clear();
    end = 0;
    contested = false;
    int length = write(root, 0, 0, false);
    SharedBytes.Value odd = contested ? shared.settle() : null;
    if (odd != null) {
      throw wrong(
          odd.index(),
          odd.encoder().type,
          shared
              .rivals(odd)
              .limit(MAX_RIVALS)
              .mapToObj(row.names::get)
              .collect(
                  Collectors.joining(
                      " or ",
                      "it disagrees with column ",
                      ", which has the same bytes; make one of them null")));
    }
    shared.countNulls(doubts);
    return length;
  }

  /**
   * Where the last field that was written ends. An alternative that is null may have been longer.
   */
  public int end() {
    return end;
  }

  private byte padding() {
    return (byte) (!encoding.spacePadded() ? 0 : encoding.ebcdic() ? 0x40 : ' ');
  }

  /**
   * Takes the bytes of a bad record in place of the row, and returns the length that its counters
   * give it. A value that those bytes do not hold is refused, since it would be lost.
   */
  public int restore(byte[] kept) {
    Arrays.fill(bytes, padding());
    System.arraycopy(kept, 0, bytes, 0, kept.length);
    return compare(root, 0, 0, bytes.clone());
  }

  /** Returns the bytes that a node takes. A table whose counter is invalid takes its full room. */
  private int compare(Node node, int offset, int index, byte[] scratch) {
    if (node.width == 0) {
      return node.type.size();
    } else if (node.encoder != null) {
      compareValue(node, node.encoder, offset, index, scratch);
      return node.type.size();
    } else if (node.type instanceof ArrayType array) {
      Node element = node.children[0];
      long stated = node.counter == null ? array.count() : node.counter[0];
      boolean valid = stated >= 0 && stated <= array.count();
      int count = valid ? (int) stated : 0;
      int extra = firstValue(index + count * element.width, index + node.width);
      if (extra >= 0) {
        throw wrong(extra, array.element(), NOT_IN_RAW);
      }
      int taken = 0;
      for (int i = 0; i < count; i++) {
        taken += compare(element, offset + taken, index + i * element.width, scratch);
      }
      return valid && encoding.counted() ? taken : array.size();
    }
    int saved = 0;
    int next = index;
    for (Node child : node.children) {
      int taken = compare(child, offset + child.offset - saved, next, scratch);
      saved += child.overlay == 0 ? child.type.size() - taken : 0;
      next += child.width;
    }
    return node.type.size() - saved;
  }

  private void compareValue(
      Node node, ValueEncoder encoder, int offset, int index, byte[] scratch) {
    Object value = row.values[index];
    String held = encoder.readBack(bytes, offset);
    if (node.counter != null) {
      boolean blank = bytes[offset] == 0 || bytes[offset] == padding();
      node.counter[0] =
          !held.isEmpty() ? (long) Double.parseDouble(held.substring(1)) : blank ? 0 : -1;
    }
    if (value == FlatRow.MISSING || encoder.isNull(value)) {
      return;
    }
    try {
      encoder.put(value, scratch, offset);
    } catch (Failure e) {
      throw wrong(index, node.type, NOT_IN_RAW);
    }
    // Text may have been trimmed.
    String given = encoder.readBack(scratch, offset);
    if (!held.replaceFirst("=\\s*", "").strip().equals(given.replaceFirst("=\\s*", "").strip())) {
      throw wrong(index, node.type, NOT_IN_RAW);
    }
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
      int lastOverlay = 0;
      for (Node child : node.children) {
        int at = offset + child.offset - saved;
        if (child.overlay == 0) {
          saved += child.type.size() - write(child, at, next, overlaid);
        } else if (firstValue(next, next + child.width) >= 0) {
          // An overlay's fields need not be neighbours, but rising numbers cannot repeat.
          contested |= child.overlay <= lastOverlay;
          lastOverlay = child.overlay;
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
    try {
      encoder.write(value, bytes, offset);
    } catch (Failure e) {
      throw wrong(index, type, String.valueOf(e.getMessage()));
    }
    if (overlaid) {
      shared.add(encoder, offset, index, value);
    } else if (encoder.nullIsZeros() && encoder.isNull(value)) {
      doubts.add(Doubt.NULL_AS_ZEROS);
    }
    if (node.counter != null) {
      String now = encoder.readBack(bytes, offset);
      node.counter[0] = now.isEmpty() ? 0 : (long) Double.parseDouble(now.substring(1));
    }
    end = Math.max(end, offset + type.size());
  }

  /** The number that the record holds at a place, or 0 if its bytes are invalid. */
  public double numberAt(Layout.Located place) {
    ValueList found = new ValueList();
    return ((ValueType) place.field().type()).decoder().decode(bytes, place.offset(), found)
            && found.values().get(0) instanceof Number number
        ? number.doubleValue()
        : 0;
  }

  private Failure wrong(int index, FieldType type, String problem) {
    Object given = row.values[index];
    String value =
        given == FlatRow.MISSING
            ? ""
            : given instanceof byte[] raw ? HexFormat.of().formatHex(raw) : String.valueOf(given);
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
