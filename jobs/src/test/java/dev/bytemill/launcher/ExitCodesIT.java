package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exit codes 0 and 1 mean only what the manual says. */
@Tag("slow")
class ExitCodesIT {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({"16m,direct", "48m,direct", "24m,spark"})
  void runningOutOfMemoryIsOneLine(String heap, String engine) {
    Data.file(dir, "in", "abc");
    Shell.bash(
            dir,
            "seq -f %08.0f "
                + (engine.equals("spark") ? 1 : 450_000)
                + " >patterns; head -c 9M /dev/zero >>in; BYTEMILL_JAVA_OPTS=-Xmx"
                + heap
                + " bytemill search -f patterns -x 00 --context 9 --engine "
                + engine
                + " in >/dev/null")
        .said(3, "-Xmx");
  }

  @Test
  void aJvmThatCannotStartIsOneLine() {
    Shell.bash(dir, "BYTEMILL_JAVA_OPTS=-Xmx4gb bytemill --version").said(3, "-Xmx4gb");
  }

  @Test
  void aClosedPipeHidesNeitherAMismatchNorAnUnwrittenPage() throws IOException {
    Data.file(dir, "in", Data.random(1, 1 << 20));
    Shell.bash(dir, "set -o pipefail; bytemill stats --block-size 16 --html page in | true")
        .said(3, "page", "not written");
    assertThat(Data.names(dir)).containsExactly("in");
    assertThat(
            Shell.bash(
                    dir,
                    "set -o pipefail; { yes \"$(md5sum in)\" | head -99999; printf '%032d  in\\n"
                        + "' 0; } >list; bytemill checksum --check list | true")
                .exitCode())
        .isOne();
  }
}
