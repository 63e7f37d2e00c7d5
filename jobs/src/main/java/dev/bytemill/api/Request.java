package dev.bytemill.api;

import static java.util.Objects.requireNonNull;

import dev.bytemill.job.runner.InputSpec;
import dev.bytemill.job.runner.Job;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A job that gives rows. Each setter changes the request and returns it, so do not share one
 * between threads while you set it up. A number out of range is an {@link IllegalArgumentException}
 * at once; all else is checked when the request runs.
 *
 * @param <R> one result
 */
public abstract sealed class Request<R> permits Search, Count, Stats, Checksum, Records {
  private final String command;
  private final Sources sources;

  Request(String command, Sources sources) {
    this.command = command;
    this.sources = requireNonNull(sources);
  }

  String command() {
    return command;
  }

  InputSpec input() {
    return sources.spec();
  }

  List<String> paths() {
    return sources.paths();
  }

  abstract Job job();

  abstract R result(Map<String, @Nullable Object> row);

  static long atLeast(long least, long value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(
          "the " + name + " is " + value + "; it must be at least " + least);
    }
    return value;
  }

  static long whole(Map<String, @Nullable Object> row, String key) {
    return (Long) requireNonNull(row.get(key));
  }

  static String text(Map<String, @Nullable Object> row, String key) {
    return (String) requireNonNull(row.get(key));
  }
}
