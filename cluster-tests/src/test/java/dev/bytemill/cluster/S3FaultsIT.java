package dev.bytemill.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.FaultSweep;
import dev.bytemill.testing.Faults;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Faults in the calls to the real S3A connector. */
class S3FaultsIT {
  @TempDir static Path dir;
  private static S3Server s3;

  @BeforeAll
  static void start() throws Exception {
    s3 = new S3Server(dir);
    Data.file(dir, "in", "abc");
  }

  @AfterAll
  static void stop() {
    s3.close();
  }

  @ParameterizedTest
  @EnumSource(FaultSweep.Command.class)
  void aFaultAtAnyCallLeavesTheTargetWhole(FaultSweep.Command command) throws Exception {
    String bucket = "sweep" + command.ordinal();
    s3.put(bucket, new byte[0]);
    int points =
        new FaultSweep(dir, s3.stores(), "s3a://" + bucket + "/t")
            .sweep(command, Faults.Mode.FAIL, Faults.Mode.DIE);
    System.out.println("Fault points on S3, " + command + ": " + points);
  }

  @Test
  void aFileWhoseUploadHasExpiredStartsAgain() throws Exception {
    s3.put("expired", new byte[0]);
    String copy = "copy --checkpoint " + dir + "/state " + dir + "/in s3a://expired/out";
    Tool.on(new Faults(Faults.Mode.FAIL, 1, "complete"::equals).around(s3.stores()), copy)
        .said(3, "injected");
    assertThat(s3.keys("expired?uploads")).containsExactly("out");
    s3.expireUploads("expired", "out");
    Tool.on(s3.stores(), copy).said(0, "written again");
    assertThat(s3.get("expired/out")).asString(UTF_8).isEqualTo("abc");
    assertThat(s3.keys("expired")).containsExactly("out");
  }
}
