package dev.bytemill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

class LibraryErrorsTest {
  @Test
  void dropsTheNoiseOfAGoodRunAndKeepsTheRest() {
    Exception real = new IllegalStateException("real", new RejectedExecutionException("cause"));
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    real.printStackTrace(new PrintStream(expected, true, UTF_8));

    ByteArrayOutputStream shown = new ByteArrayOutputStream();
    PrintStream errors = new LibraryErrors(shown);
    errors.println("SLF4J: Defaulting to no-operation (NOP) logger implementation");
    new RejectedExecutionException("the pool has stopped").printStackTrace(errors);
    real.printStackTrace(errors);

    assertThat(shown.toString(UTF_8)).isEqualTo(expected.toString(UTF_8));
  }
}
