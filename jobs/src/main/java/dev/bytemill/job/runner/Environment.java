package dev.bytemill.job.runner;

import dev.bytemill.engine.spark.Platform;
import dev.bytemill.output.Outcome;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a run needs of the process around it.
 *
 * @param resultsOnScreen whether {@code results} is a terminal
 * @param terminal whether a person watches {@code errors}
 * @param onShutdown takes the step that ends a run, to be called if the JVM shuts down first
 * @param onSummary takes the summary of every run; null if only {@code --summary} asks for one
 */
public record Environment(
    OutputStream results,
    boolean resultsOnScreen,
    PrintStream errors,
    boolean terminal,
    Platform platform,
    Consumer<Consumer<Outcome>> onShutdown,
    @Nullable Consumer<Map<String, @Nullable Object>> onSummary) {}
