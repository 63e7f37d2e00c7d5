package dev.bytemill.engine.scan;

import dev.bytemill.engine.Engine;
import dev.bytemill.engine.PendingTask;
import dev.bytemill.engine.ResultQueue;
import dev.bytemill.io.input.Input;
import dev.bytemill.notation.Sizes;
import dev.bytemill.split.Framing;
import dev.bytemill.split.Partition;
import dev.bytemill.split.Split;
import dev.bytemill.split.SplitPlanner;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The tasks that were submitted and are not yet delivered. It submits more whenever the engine's
 * queue runs short, so that no slot waits for the driver or for a slow task.
 */
final class TaskWindow<P> implements AutoCloseable {
  /**
   * Each slot has up to this many tasks running or queued, so none idles while more are planned.
   */
  private static final int QUEUED_PER_SLOT = 3;

  /** A task may take this many times as long as the others before any slot idles. */
  private static final int AHEAD_PER_SLOT = 128;

  private static final long SPILLED_PER_SLOT = 512L << 20;

  /** A Spark job has a fixed cost, and dynamic allocation grows with the tasks that wait. */
  private static final int MIN_BATCH = 32;

  private final List<Input> inputs;
  private final ResultQueue<P> results;
  private final Scan.Setting setting;
  private final Engine engine;
  private final Engine.Session<P> session;
  private final Framing framing;
  private final SplitPlanner planner;
  private final Checkpoint<P> checkpoint;
  private final Delivery<P> delivery;
  private final NavigableMap<Long, PendingTask<P>> inOrder = new TreeMap<>();

  /** Tasks for whole inputs that started ahead of their turn, by the input's index. */
  private final NavigableMap<Integer, PendingTask<P>> early = new TreeMap<>();

  /** For an input of which only the start is needed, the offset at which that ends. */
  private final NavigableMap<Integer, Long> neededUpTo = new TreeMap<>();

  private int slots;
  private long splitSize;

  /** How many inputs {@link #readAhead} has looked at. */
  private int examined;

  private boolean listed;

  /** Whether the split size was chosen for only a part of the inputs. */
  private boolean sizedEarly;

  TaskWindow(
      List<Input> inputs,
      ResultQueue<P> results,
      Checkpoint<P> checkpoint,
      Delivery<P> delivery,
      Scan.Setting setting) {
    this.inputs = inputs;
    this.results = results;
    this.checkpoint = checkpoint;
    this.delivery = delivery;
    this.setting = setting;
    this.engine = setting.engine().get();
    this.session = engine.open(results);
    this.framing = results.kernel().framing();
    this.planner =
        new SplitPlanner(
            inputs,
            framing,
            (index, offset) ->
                (!early.isEmpty() && early.containsKey(index)) || !isNeeded(index, offset)
                    ? null
                    : checkpoint.next(index, offset));
    countSlots();
  }

  /** Executors come and go, and the default split size follows them. */
  private void countSlots() {
    int now = engine.parallelism();
    splitSize = now == slots ? splitSize : setting.splitSize().applyAsLong(now);
    slots = now;
  }

  private boolean isNeeded(int index, long offset) {
    return index >= delivery.index()
        && (neededUpTo.isEmpty() || offset < neededUpTo.getOrDefault(index, Long.MAX_VALUE))
        && !inputs.get(index).content().driverOnly();
  }

  /**
   * Submits tasks while the list of inputs still grows, and says whether more may follow. It stops
   * at a pipe, whose writer may be changing the files after it, and at a long input that cannot be
   * cut, as only the whole list tells which of those to start first.
   */
  boolean readAhead() {
    sizedEarly = true;
    for (; examined < inputs.size(); examined++) {
      Input input = inputs.get(examined);
      if (input.content().driverOnly()
          || input.content().hostBound()
          || isUncutAndOver(input, splitSize)) {
        return false;
      }
    }
    List<PendingTask<P>> batch = new ArrayList<>();
    while (isShort()) {
      Partition partition = planner.nextFull(splitSize);
      if (partition == null) {
        break;
      }
      PendingTask<P> task = results.expect(partition);
      inOrder.put(task.id(), task);
      batch.add(task);
    }
    submit(batch);
    return true;
  }

  private boolean isUncutAndOver(Input input, long weight) {
    return !framing.canCut(input) && Split.of(input).weight() > weight;
  }

  /**
   * An input that cannot be cut, and is a large share of the job, would keep one slot busy long
   * after the others.
   */
  private void startLongestFirst() {
    if (results.kernel().denseOutput()) {
      return; // All of its output would have to be spilled.
    }
    long total = 0;
    for (Input input : inputs) {
      total += Split.of(input).weight();
    }
    long share = Math.max(splitSize, total / (4L * slots));
    List<Split> longest = new ArrayList<>();
    for (int i = Math.max(examined, delivery.index() + 1); i < inputs.size(); i++) {
      Input input = inputs.get(i);
      boolean isLong = isUncutAndOver(input, share) && !input.sharesStream(inputs.get(i - 1));
      SplitPlanner.Range range =
          isLong && isNeeded(i, 0) ? checkpoint.next(i, input.start()) : null;
      if (range != null) {
        longest.add(new Split(i, input, range.start(), input.end(), true));
      }
    }
    longest.sort((one, other) -> Long.compare(other.weight(), one.weight()));
    List<PendingTask<P>> tasks = new ArrayList<>();
    for (Split split : longest.subList(0, Math.min(longest.size(), slots - 1))) {
      tasks.add(results.expect(new Partition(List.of(split))));
      early.put(split.index(), tasks.get(tasks.size() - 1));
    }
    submit(tasks);
  }

  /** The task whose outputs come next. */
  PendingTask<P> head() {
    if (!listed) {
      listed = true;
      splitSize = sizedEarly ? setting.splitSize().applyAsLong(slots) : splitSize;
      startLongestFirst();
    }
    retireDelivered();
    PendingTask<P> outOfTurn = early.get(delivery.index());
    while ((outOfTurn == null && inOrder.isEmpty()) || isShort()) {
      countSlots();
      List<PendingTask<P>> batch = new ArrayList<>();
      while (batch.size() < Math.max(MIN_BATCH, slots) && planner.hasNext()) {
        batch.add(results.expect(planner.next(splitSize)));
      }
      if (batch.isEmpty()) {
        break;
      }
      batch.forEach(task -> inOrder.put(task.id(), task));
      submit(batch);
    }
    return outOfTurn != null ? outOfTurn : inOrder.firstEntry().getValue();
  }

  private boolean isShort() {
    return results.unfinished() <= Math.max(MIN_BATCH, (QUEUED_PER_SLOT - 1) * slots)
        && inOrder.size() < AHEAD_PER_SLOT * slots
        && results.spilledBytes() < SPILLED_PER_SLOT * slots
        && planner.hasNext();
  }

  private void submit(List<PendingTask<P>> tasks) {
    if (!tasks.isEmpty()) {
      Split first = tasks.get(0).partition().splits().get(0);
      long bytes = tasks.stream().mapToLong(task -> task.partition().weight()).sum();
      session.submit(
          tasks,
          setting.title()
              + ": "
              + Sizes.show(bytes)
              + " from "
              + first.input().name()
              + " at "
              + first.start());
    }
  }

  private void retireDelivered() {
    while (!inOrder.isEmpty() && isOver(inOrder.firstEntry().getValue())) {
      drop(inOrder.pollFirstEntry().getValue());
    }
    while (!early.isEmpty() && early.firstKey() < delivery.index()) {
      drop(early.pollFirstEntry().getValue());
    }
    neededUpTo.headMap(delivery.index()).clear();
  }

  private boolean isOver(PendingTask<P> task) {
    return !isNeeded(task) || results.isDrained(task);
  }

  /** The splits of a partition are in order, and only its last input can go on in another. */
  private boolean isNeeded(PendingTask<P> task) {
    List<Split> splits = task.partition().splits();
    Split last = splits.get(splits.size() - 1);
    return isNeeded(last.index(), last.start());
  }

  /** A task has found all that is needed of its last input, so the later tasks for it can stop. */
  void stopAfter(PendingTask<P> task) {
    List<Split> splits = task.partition().splits();
    Split last = splits.get(splits.size() - 1);
    if (last.end() < last.input().end()) {
      neededUpTo.merge(last.index(), last.end(), Math::min);
      Iterator<PendingTask<P>> later = inOrder.tailMap(task.id(), false).values().iterator();
      while (later.hasNext()) {
        PendingTask<P> next = later.next();
        if (isNeeded(next)) {
          break;
        }
        drop(next);
        later.remove();
      }
    }
  }

  /** Runs what is left of the first task again, from the point of delivery. */
  void retry(PendingTask<P> task) {
    List<Split> rest = new ArrayList<>();
    for (Split split : task.partition().splits()) {
      if (split.index() == delivery.index()) {
        rest.add(
            new Split(
                split.index(), split.input(), delivery.position(), split.end(), split.whole()));
      } else if (split.index() > delivery.index()) {
        rest.add(split);
      }
    }
    drop(task);
    PendingTask<P> again = results.expect(new Partition(rest));
    if (!early.replace(delivery.index(), task, again)) {
      inOrder.put(inOrder.firstKey(), again);
    }
    submit(List.of(again));
  }

  private void drop(PendingTask<P> task) {
    if (results.drop(task)) {
      session.stop(task);
    }
  }

  @Override
  public void close() {
    session.close();
  }
}
