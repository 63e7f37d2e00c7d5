package dev.bytemill.job.transfer;

import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.FaultSweep;
import dev.bytemill.testing.Faults;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class LocalSweepTest {
  @TempDir Path dir;

  @ParameterizedTest
  @EnumSource(FaultSweep.Command.class)
  void aFaultAtAnyCallLeavesTheTargetWhole(FaultSweep.Command command) throws IOException {
    int points =
        new FaultSweep(dir, Stores.localOnly(), dir + "/targets")
            .sweep(command, Faults.Mode.values());
    System.out.println("Fault points on the local disk, " + command + ": " + points);
  }

  @Test
  void aDirectoryThatCannotBeSyncedFailsTheJob() {
    Faults faults = new Faults(Faults.Mode.FAIL, 1, "sync"::equals);
    Tool.on(faults.around(Stores.localOnly()), "generate --zeros --size 3 %", dir.resolve("out"))
        .said(3, "injected fault");
  }
}
