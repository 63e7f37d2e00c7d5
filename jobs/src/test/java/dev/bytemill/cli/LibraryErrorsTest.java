package dev.bytemill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.concurrent.ExecutionContext;
import scala.concurrent.Future;

class LibraryErrorsTest {
  private static final String NO_LOGGER =
      "SLF4J: Defaulting to no-operation (NOP) logger implementation";

  @TempDir Path dir;

  /** Bytemill, with a thread that prints what libraries do and then dies. */
  static final class Noisy {
    public static void main(String[] arguments) {
      Runtime.getRuntime().addShutdownHook(new Thread(Noisy::print, "noisy"));
      Main.main(arguments);
    }

    private static void print() {
      System.err.println(NO_LOGGER);
      System.err.println("SLF4J: another matter");
      ExecutorService stopped = Executors.newFixedThreadPool(1);
      stopped.shutdown();
      Future.unit().foreach(unit -> unit, ExecutionContext.fromExecutor(stopped));
      new RejectedExecutionException("the queue is full").printStackTrace();
      throw new IllegalStateException("nobody waits for this");
    }
  }

  private String errorsWith(String option) {
    Data.file(dir, "in", "abc");
    Result result =
        Shell.run(
            Shell.builder(
                dir,
                List.of(
                    Shell.JAVA,
                    Shell.QUICK_JIT,
                    "-cp",
                    System.getProperty("java.class.path"),
                    Noisy.class.getName(),
                    "count",
                    option,
                    "in")));
    assertThat(result.exitCode()).as(result.errors()).isZero();
    return result.errors();
  }

  @Test
  void onlyTheKnownNoiseIsDropped() {
    assertThat(errorsWith("-c"))
        .contains("SLF4J: another matter", "the queue is full\n\tat ")
        .doesNotContain(NO_LOGGER, "rejected from", "scala.concurrent");
  }

  @Test
  void verboseShowsEverything() {
    assertThat(errorsWith("--verbose"))
        .contains(
            NO_LOGGER,
            "rejected from",
            "thread \"noisy\" java.lang.IllegalStateException: nobody waits for this");
  }
}
