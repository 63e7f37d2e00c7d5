package dev.bytemill.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.Container;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.ImageFromDockerfile;

/** The image of docker/, as a master and two workers that share /data. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StandaloneIT {
  private static final byte[] BYTES = Data.random(22, 20_000_000);
  private static final List<GenericContainer<?>> NODES = new ArrayList<>();
  @TempDir static Path data;
  private static String master;

  @BeforeAll
  static void start() throws IOException {
    ImageFromDockerfile image = new ImageFromDockerfile().withDockerfilePath("docker/Dockerfile");
    for (String path :
        List.of(
            "docker", "bin/bytemill", "conf", "jobs/target/bytemill.jar", "jobs/target/spark")) {
      image.withFileFromPath(path, Shell.ROOT.resolve(path));
    }
    Optional.ofNullable(System.getenv("BYTEMILL_BASE_IMAGE"))
        .ifPresent(base -> image.withBuildArg("BASE_IMAGE", base));
    Data.file(data, "in", BYTES);
    Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwxrwxrwx"));
    int port = Ports.free();
    master = "spark://" + Ports.LOOPBACK + ":" + port;
    node(image, "master --port " + port, ".*elected leader.*");
    node(image, "worker " + master + " --cores 1 --memory 1g", ".*Successfully registered.*");
    node(image, "worker " + master + " --cores 1 --memory 1g", ".*Successfully registered.*");
  }

  private static void node(ImageFromDockerfile image, String command, String ready) {
    GenericContainer<?> node = new GenericContainer<>(image);
    node.withNetworkMode("host")
        .withEnv("SPARK_LOCAL_IP", Ports.LOOPBACK)
        .withEnv("SPARK_LOCAL_HOSTNAME", Ports.LOOPBACK)
        .withEnv("JDK_JAVA_OPTIONS", "-Dspark.master.rest.enabled=false " + Shell.QUICK_JIT)
        .withFileSystemBind(data.toString(), "/data", BindMode.READ_WRITE)
        .withCommand(command + " --host " + Ports.LOOPBACK + " --webui-port 0")
        .waitingFor(Wait.forLogMessage(ready, 1));
    NODES.add(node);
    node.start();
  }

  @AfterAll
  static void stop() {
    NODES.forEach(GenericContainer::stop);
  }

  /** Runs a script in the master's container. */
  private static Result inMaster(String script) {
    try {
      Container.ExecResult result =
          NODES.get(0).execInContainer("bash", "-c", "unset JDK_JAVA_OPTIONS; " + script);
      return new Result(
          result.getExitCode(), result.getStdout().getBytes(UTF_8), result.getStderr());
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Result submit(String line) {
    return inMaster(
        "bash /opt/bytemill/bin/entrypoint submit --master "
            + master
            + " --conf spark.ui.enabled=false --conf spark.scheduler.minRegisteredResourcesRatio=1"
            // Executors read holes, so that a job on a sparse file lasts.
            + " --conf 'spark.executor.extraJavaOptions=-Dbytemill.native=false "
            + Shell.FULL_JIT
            + "'"
            + " --total-executor-cores 2 /opt/bytemill/lib/bytemill.jar "
            + line);
  }

  @Test
  @Order(1)
  void searchesDecodesAndCopiesWithoutRoot() throws IOException {
    assertThat(inMaster("id -u").ok().lines()).containsExactly("185");
    assertThat(
            submit("search -x CAFE --format jsonl --split-size 3000001 --summary s in")
                .ok()
                .numbers("offset"))
        .isEqualTo(Data.occurrences(BYTES, Data.hex("CAFE")));
    assertThat(Result.json(data.resolve("s")).get("engine").asText()).isEqualTo("spark");
    submit(
            "records --layout n:i32be --record-length 1000 --split-size 3M --format jsonl"
                + " --output-dir rows in")
        .ok();
    assertThat(Shell.bash(data, "cat rows/*").numbers("n"))
        .isEqualTo(
            IntStream.range(0, 20_000)
                .mapToObj(i -> (long) ByteBuffer.wrap(BYTES).getInt(1000 * i))
                .toList());
    submit("copy --verify --split-size 3M in out").ok();
    assertThat(Files.mismatch(data.resolve("in"), data.resolve("out"))).isEqualTo(-1);
  }

  @Test
  @Order(2)
  void aPathThatOnlyTheDriverSeesFails() {
    inMaster("mkdir /tmp/own && cp in /tmp/own/in").ok();
    submit("count /tmp/own/in").said(3, "/tmp/own/in", "not shared");
    submit("copy in /tmp/own/out").said(3, "/tmp/own/out", "not shared");
    assertThat(inMaster("ls -A /tmp/own").lines()).containsExactly("in");
  }

  @Test
  @Order(3)
  void aWorkerDiesInTheMiddleOfAJob() throws Exception {
    long[] offsets = LongStream.range(1, 96).map(i -> (i << 26) - 2).toArray();
    Data.sparse(data.resolve("big"), 6L << 30, Data.hex("CAFEBABE"), offsets);
    CompletableFuture<Result> job =
        CompletableFuture.supplyAsync(
            () ->
                submit("search -x CAFEBABE --format jsonl --split-size 128M --verbose big >hits"));
    Shell.await(
        () ->
            job.isDone()
                || (Files.exists(data.resolve("hits")) && Files.size(data.resolve("hits")) > 0));
    GenericContainer<?> worker = NODES.get(2);
    worker.getDockerClient().killContainerCmd(worker.getContainerId()).exec();
    assertThat(job.join().exitCode()).isZero();
    assertThat(job.join().errors())
        .contains("Lost executor", "Starting task")
        .containsPattern("Starting task \\d+\\.1 ");
    assertThat(Shell.bash(data, "cat hits").numbers("offset"))
        .isEqualTo(Arrays.stream(offsets).boxed().toList());
  }
}
