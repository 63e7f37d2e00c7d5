package dev.bytemill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.engine.spark.DeployMode;
import dev.bytemill.failure.Failure;
import dev.bytemill.failure.TerminalText;
import dev.bytemill.job.runner.Ending;
import dev.bytemill.output.Outcome;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Ends the process with exit code 3 and one line when the usual way of reporting has failed. */
final class FatalErrors {
  private static final int EXIT_CODE = 3;

  /** Encoded beforehand, since there may be no memory left for it. */
  private static final byte[] OUT_OF_MEMORY = line(Outcome.OUT_OF_MEMORY);

  private static final OutputStream ERRORS = new FileOutputStream(FileDescriptor.err);

  /** Tidying up after a fatal error may wait for a thread that has died. */
  private static final long TIDYING_NANOS = 5_000_000_000L;

  private static final Thread WATCHDOG = new Thread(FatalErrors::watch, "bytemill-watchdog");

  private static volatile @Nullable Throwable fatal;
  private static volatile boolean ownExit;
  private static volatile Ending run = cause -> false;
  private static boolean reported;

  private FatalErrors() {}

  /**
   * Loads the class while there is memory, and covers the threads that nobody waits for. With
   * {@code verbose}, it shows whatever ends a thread.
   */
  static void install(boolean verbose) {
    WATCHDOG.setDaemon(true);
    WATCHDOG.start();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, thrown) -> {
          if (thrown instanceof VirtualMachineError || thread.getName().equals("main")) {
            haltSoon(thrown);
            try {
              trace(verbose, thread, thrown);
              run.end(
                  Outcome.failure(
                      thrown instanceof OutOfMemoryError
                          ? Outcome.OUT_OF_MEMORY
                          : describe(thrown)));
            } finally {
              halt(thrown);
            }
          }
          trace(verbose, thread, thrown);
        });
  }

  private static void trace(boolean verbose, Thread thread, Throwable thrown) {
    if (verbose) {
      System.err.print("Exception in thread \"" + thread.getName() + "\" ");
      thrown.printStackTrace(System.err);
    }
  }

  @SuppressWarnings("StaticAssignmentOfThrowable") // The process is about to end.
  private static void haltSoon(Throwable thrown) {
    fatal = thrown;
    LockSupport.unpark(WATCHDOG);
  }

  private static void watch() {
    Throwable thrown;
    while ((thrown = fatal) == null) {
      LockSupport.park();
    }
    long deadline = System.nanoTime() + TIDYING_NANOS;
    while (System.nanoTime() < deadline) {
      LockSupport.parkNanos(deadline - System.nanoTime());
    }
    halt(thrown);
  }

  /** Standard error, which notes whether the one line of a failure has been shown. */
  static PrintStream errors() {
    return new PrintStream(ERRORS, true, UTF_8) {
      @Override
      public void println(@Nullable String line) {
        synchronized (ERRORS) {
          super.println(line);
          reported |= line != null && !line.startsWith("bytemill: warning: ");
        }
      }
    };
  }

  private static String describe(Throwable thrown) {
    return "internal error: " + thrown.getClass().getSimpleName() + ": " + Failure.reason(thrown);
  }

  private static byte[] line(String text) {
    return ("bytemill: " + TerminalText.text(text) + "\n").getBytes(UTF_8);
  }

  private static void halt(Throwable thrown) {
    try {
      synchronized (ERRORS) {
        if (!reported) {
          ERRORS.write(thrown instanceof OutOfMemoryError ? OUT_OF_MEMORY : line(describe(thrown)));
        }
        reported = true;
      }
    } catch (IOException e) {
      return; // Nobody is listening; the exit code is all that is left.
    } finally {
      Runtime.getRuntime().halt(EXIT_CODE);
    }
  }

  /**
   * Ends the process; after success under the launcher, perhaps by returning to a main method that
   * then ends.
   */
  static void exit(int code) {
    ownExit = true;
    // From Java 21 on, System.exit looks for a logger in every jar, which takes 0.1 s. Ending main
    // does not.
    Thread[] threads = new Thread[Thread.activeCount() + 1];
    int count = Thread.enumerate(threads);
    boolean alone = count < threads.length && System.getProperty("bytemill.terminals") != null;
    for (int i = 0; i < count; i++) {
      alone &= threads[i].isDaemon() || threads[i].equals(Thread.currentThread());
    }
    if (code != 0 || !alone) {
      System.exit(code);
    }
  }

  /** Has a run ended when the JVM shuts down: as cancelled after a signal, or else as failed. */
  static void onShutdown(Ending ending) {
    run = ending;
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (ownExit || DeployMode.inYarn() || !isLibraryExit()) {
                    // A run that has succeeded must not look cancelled, or it would be repeated.
                    if (run.end(Outcome.CANCELLED) && !DeployMode.inYarn() && isSignalled()) {
                      Runtime.getRuntime().halt(0);
                    }
                  } else {
                    // Spark calls System.exit, with codes of its own, after a fatal error in one of
                    // its threads.
                    haltSoon(new OutOfMemoryError());
                    try {
                      run.end(
                          Outcome.failure(
                              "Spark stopped the JVM, most likely for lack of memory; "
                                  + Outcome.MORE_MEMORY));
                    } finally {
                      Runtime.getRuntime().halt(EXIT_CODE);
                    }
                  }
                },
                "bytemill-cancel"));
  }

  /** The JVM handles a signal in a thread that is named after it. */
  private static boolean isSignalled() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread[] threads = new Thread[2 * root.activeCount()];
    for (int i = root.enumerate(threads) - 1; i >= 0; i--) {
      if (threads[i].getName().startsWith("SIG") && threads[i].getName().endsWith(" handler")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLibraryExit() {
    Set<String> callers =
        Thread.getAllStackTraces().values().stream()
            .flatMap(Arrays::stream)
            .map(frame -> frame.getClassName() + "." + frame.getMethodName())
            .collect(Collectors.toSet());
    return callers.contains("java.lang.System.exit")
        && !callers.contains("java.lang.Terminator$1.handle");
  }
}
