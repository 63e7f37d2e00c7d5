package dev.bytemill.output;

import dev.bytemill.kernel.copy.Generated;
import dev.bytemill.notation.Sizes;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** A bar with the rate and the time left, redrawn a few times a second. */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 24;
  private static final long PERIOD_MILLIS = 250;

  private final boolean shown;
  private final long started = System.nanoTime();
  private final LongAdder live = new LongAdder();
  private final Messages messages;

  private final AtomicLong delivered = new AtomicLong();
  private final AtomicLong reused = new AtomicLong();
  private @Nullable Timer timer;
  private long total;
  private int columns;
  private boolean closed;

  /** It draws only if {@code shown}, and from its {@link #start} on. */
  public Progress(boolean shown, Messages messages) {
    this.shown = shown;
    this.messages = messages;
  }

  /** Sets the total, which is negative if unknown. */
  public synchronized void start(long bytes) {
    total = bytes;
    if (shown && !closed) {
      timer = new Timer("bytemill-progress", true);
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          },
          2 * PERIOD_MILLIS,
          PERIOD_MILLIS);
    }
  }

  public void reading(long bytes) {
    live.add(bytes);
  }

  public void delivered(long bytes, boolean fromCheckpoint) {
    (fromCheckpoint ? reused : delivered).addAndGet(bytes);
  }

  /** The bytes whose results have been delivered. */
  public long done() {
    return delivered.get() + reused.get();
  }

  public synchronized long total() {
    return total;
  }

  private synchronized void draw() {
    if (!closed) {
      columns = columns == 0 ? Terminal.columns() : columns;
      messages.showProgress(
          line(
              Math.max(live.sum(), delivered.get()),
              reused.get(),
              total,
              (System.nanoTime() - started) / 1e9,
              columns - 1));
    }
  }

  static String line(long read, long reused, long total, double seconds, int room) {
    double rate = read / seconds;
    String speed = Sizes.show((long) rate) + "/s";
    if (total <= 0 || total >= Generated.ENDLESS) {
      return fit(room, Sizes.show(read + reused), speed);
    }
    long done = Math.min(total, read + reused);

    long left = (long) Math.ceil((total - done) / rate);
    String time =
        read == 0
            ? "starting"
            : String.format(
                Locale.ROOT, "%d:%02d:%02d left", left / 3600, left / 60 % 60, left % 60);
    String text =
        fit(room, (int) (100.0 * done / total) + "% of " + Sizes.show(total), time, speed);
    int width = Math.min(WIDTH, room - text.length() - 3);
    int filled = (int) (width * ((double) done / total));
    return width < WIDTH / 3
        ? text
        : "[" + "#".repeat(filled) + "-".repeat(width - filled) + "] " + text;
  }

  /** As many of the parts as fit. */
  private static String fit(int room, String first, String... others) {
    String text = first.substring(0, Math.min(room, first.length()));
    for (String other : others) {
      text += text.length() + 2 + other.length() <= room ? "  " + other : "";
    }
    return text;
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (timer != null) {
      timer.cancel();
      messages.clearProgress();
    }
  }
}
