package dev.bytemill.format.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Follows a {@link ValueSink}'s calls through a tree of columns, with some state for each column.
 */
public final class ColumnCursor<T> {
  /** A column's place in the tree. */
  public static final class Place<T> {
    public final Column column;
    public final @Nullable Place<T> parent;
    public final int index;
    private @Nullable T state;
    private Place<T> first = this;
    private Place<T> next = this;

    private Place(Column column, @Nullable Place<T> parent, int index) {
      this.column = column;
      this.parent = parent;
      this.index = index;
    }

    public T state() {
      return requireNonNull(state);
    }

    public boolean isElement() {
      return parent != null && parent.column.kind() == Column.Kind.LIST;
    }
  }

  private Place<T> at;

  /** {@code states} is called for each column, in order, and for a parent before its children. */
  public ColumnCursor(List<Column> columns, Function<Place<T>, T> states) {
    at = link(columns, null, states);
  }

  /** Siblings form a ring, so that a row or an element is followed by the next. */
  private static <T> Place<T> link(
      List<Column> columns, @Nullable Place<T> parent, Function<Place<T>, T> states) {
    List<Place<T>> places = new ArrayList<>();
    for (Column column : columns) {
      Place<T> place = new Place<>(column, parent, places.size());
      place.state = states.apply(place);
      place.first = column.children().isEmpty() ? place : link(column.children(), place, states);
      places.add(place);
    }
    for (int i = 0; i < places.size(); i++) {
      places.get(i).next = places.get((i + 1) % places.size());
    }
    return places.get(0);
  }

  /** The state of the column of the next value, which it then moves past. */
  public T take() {
    Place<T> place = at;
    // Storing a reference costs a barrier of the collector, which a single column can do without.
    if (place.next != place) {
      at = place.next;
    }
    return place.state();
  }

  /** The same for a list or a group, which it then moves into. */
  public T enter() {
    Place<T> place = at;
    at = place.first;
    return place.state();
  }

  public void leave() {
    at = requireNonNull(at.parent).next;
  }
}
