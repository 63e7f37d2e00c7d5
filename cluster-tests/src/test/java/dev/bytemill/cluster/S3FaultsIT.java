package dev.bytemill.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.io.publish.PartDirectory;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.stage.PartFile;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.FaultSweep;
import dev.bytemill.testing.Faults;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  private static PartDirectory writer(String bucket, boolean replaces, List<String> parts)
      throws Exception {
    Stores stores = s3.stores();
    Publisher publisher = new Publisher(stores, replaces, "writer");
    PartDirectory directory =
        new PartDirectory(publisher.target("s3a://" + bucket + "/out"), publisher, null);
    try (PartFile part = PartFile.create(directory.parts().folder(), stores)) {
      part.stream().write(parts.size());
      parts.add(part.finish());
    }
    return directory;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSlowWriterKeepsTheRowsOfOneThatOvertookIt(boolean appends) throws Exception {
    String bucket = "writers-" + appends;
    s3.put(bucket, new byte[0]);
    List<String> parts = new ArrayList<>();
    PartDirectory slow = writer(bucket, appends, parts);
    writer(bucket, true, parts).append(parts.subList(1, 2), "bin");
    if (appends) {
      slow.append(parts.subList(0, 1), "bin");
    } else {
      assertThatThrownBy(() -> slow.commit(parts.subList(0, 1), "bin"))
          .hasMessageContaining("another run is committing");
    }
    List<Byte> rows = new ArrayList<>();
    for (String key : s3.keys(bucket + "?prefix=out/part")) {
      rows.add(s3.get(bucket + "/" + key)[0]);
    }
    assertThat(rows).isEqualTo(appends ? List.of((byte) 1, (byte) 0) : List.of((byte) 1));
  }

  @Test
  void aTreeCopyMakesNoSerialCallForEachFile() throws Exception {
    s3.put("tree", new byte[0]);
    IntStream.range(0, 300).forEach(i -> Data.file(dir, "tree/" + i % 10 + "/" + i, "file " + i));
    Thread driver = Thread.currentThread();
    for (String run : List.of("into a new folder", "over the old files")) {
      AtomicInteger onDriver = new AtomicInteger();
      Faults counting =
          new Faults(
              Faults.Mode.FAIL,
              1,
              // An object's identity is its name, which takes no request.
              call ->
                  !call.equals("identity")
                      && Thread.currentThread() == driver
                      && onDriver.incrementAndGet() < 0);
      Stores stores = counting.around(s3.stores());
      Tool.on(
              new Stores(() -> stores.of(new Location("s3a://tree"))),
              "copy --overwrite % s3a://tree/t/",
              dir + "/tree/.")
          .ok();

      assertThat(onDriver.get()).as(run).isLessThan(200);
    }
    assertThat(s3.get("tree/t/7/17")).asString(UTF_8).isEqualTo("file 17");
  }
}
