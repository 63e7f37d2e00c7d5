package dev.bytemill.job.runner;

import dev.bytemill.engine.spark.Platform;
import dev.bytemill.output.Terminal;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a run needs of the process around it.
 *
 * @param onShutdown takes the step that ends a run, to be called if the JVM shuts down first
 * @param caller null for the command line
 */
public record Environment(
    OutputStream results,
    PrintStream errors,
    Terminal terminal,
    Platform platform,
    Consumer<Ending> onShutdown,
    @Nullable Caller caller) {}
