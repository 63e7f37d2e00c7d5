package dev.bytemill.format.c.preprocess;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.token.CLiterals;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.c.token.CWords;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Follows {@code #pragma pack}, and remembers what held at each word. */
public final class Packing {
  /**
   * The largest alignment of a member, or 0 for no limit.
   *
   * @param doubt why a compiler might have another limit
   */
  public record Limit(int bytes, @Nullable Failure doubt) {}

  private record Saved(String label, Limit limit) {}

  private final NavigableMap<Integer, Limit> changes = new TreeMap<>();
  private final Deque<Saved> stack = new ArrayDeque<>();
  private Limit current = new Limit(0, null);

  /** Set once a push or a pop may have been missed, after which no pop can be trusted. */
  private @Nullable Failure stackDoubt;

  public Limit at(int position) {
    Map.Entry<Integer, Limit> change = changes.floorEntry(position);
    return change == null ? new Limit(0, null) : change.getValue();
  }

  /** Says that something at a position may have changed the packing. */
  void distrust(int position, Failure doubt) {
    stackDoubt = doubt;
    current = new Limit(current.bytes, doubt);
    changes.put(position, current);
  }

  /** As {@link #distrust}, once every pragma has been seen. It holds to the end of the header. */
  public void distrustFrom(int position, Failure doubt) {
    changes.putIfAbsent(position, at(position));
    changes.tailMap(position, true).replaceAll((key, limit) -> new Limit(limit.bytes, doubt));
  }

  /** Applies what follows the word {@code pack}, to the words from a position on. */
  void pragma(int position, CWords in) {
    try {
      in.expect("(");
      apply(in);
      in.expect(")");
      in.accept(";");
      if (!in.atEnd()) {
        throw in.expected("the end of #pragma pack");
      }
      changes.put(position, current);
    } catch (Failure e) {
      distrust(position, e);
    }
  }

  private void apply(CWords in) {
    CWord action = in.peek(0);
    if (in.accept("show")) {
      return;
    } else if (!in.accept("push", "pop")) {
      current = new Limit(in.is(")") ? 0 : bytes(in), null);
      return;
    }
    String label = "";
    int bytes = -1;
    while (bytes < 0 && in.accept(",")) {
      if (in.peek(0).isName() && label.isEmpty()) {
        label = in.take().text();
      } else {
        bytes = bytes(in);
      }
    }
    if (action.is("push")) {
      stack.push(new Saved(label, current));
    } else {
      pop(action, label);
    }
    current = bytes < 0 ? current : new Limit(bytes, null);
  }

  /** Compilers ignore a pop that has no push. */
  private void pop(CWord action, String label) {
    if (!label.isEmpty() && stack.stream().noneMatch(saved -> saved.label.equals(label))) {
      throw action.wrong("no #pragma pack(push) has the label " + label + "; correct it");
    }
    while (!stack.isEmpty()) {
      Saved saved = stack.pop();
      current = saved.limit;
      if (label.isEmpty() || saved.label.equals(label)) {
        break;
      }
    }
    current = stackDoubt == null ? current : new Limit(current.bytes, stackDoubt);
  }

  private static int bytes(CWords in) {
    long bytes = in.text().matches("\\d.*") ? CLiterals.CONDITION.number(in.peek(0)).value() : -1;
    if (bytes < 0 || bytes > 16 || Long.bitCount(bytes) > 1) {
      throw in.expected("1, 2, 4, 8 or 16 in #pragma pack");
    }
    in.take();
    return (int) bytes;
  }
}
