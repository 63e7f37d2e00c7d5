package dev.bytemill.sql.option;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.AccumulatorV2;

/** Carries the warnings of tasks to the driver, which logs them as each task ends. */
public final class DriverWarnings extends AccumulatorV2<String, List<String>> {
  private static final long serialVersionUID = 1L;

  /** The most that one scan or write logs. */
  private static final int MAX_SHOWN = 100;

  private final ArrayList<String> kept = new ArrayList<>();

  /** One that tasks may use. Spark forgets it unless the caller keeps it until they end. */
  public static DriverWarnings registered() {
    DriverWarnings warnings = new DriverWarnings();
    SparkSession.active().sparkContext().register(warnings);
    return warnings;
  }

  /** A task keeps one more than is shown, so that the driver learns that there were more. */
  @Override
  public synchronized void add(String warning) {
    if (kept.size() <= MAX_SHOWN && !kept.contains(warning)) {
      kept.add(warning);
    }
  }

  @Override
  public synchronized void merge(AccumulatorV2<String, List<String>> task) {
    for (String warning : task.value()) {
      int before = kept.size();
      add(warning);
      if (kept.size() > before) {
        SourceOptions.warn(
            before < MAX_SHOWN ? warning : "there are more warnings, which are not shown");
      }
    }
  }

  @Override
  public synchronized List<String> value() {
    return List.copyOf(kept);
  }

  @Override
  public synchronized boolean isZero() {
    return kept.isEmpty();
  }

  @Override
  public synchronized void reset() {
    kept.clear();
  }

  @Override
  public DriverWarnings copy() {
    DriverWarnings copy = new DriverWarnings();
    value().forEach(copy::add);
    return copy;
  }
}
