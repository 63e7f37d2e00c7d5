package dev.bytemill.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** bin/bytemill with the connector of bin/add-s3-connector, against S3Proxy. */
class S3IT {

  private static final byte[] BYTES = Data.random(21, (40 << 20) + 345);

  @TempDir static Path dir;
  private static S3Server s3;

  @BeforeAll
  static void start() throws Exception {
    s3 = new S3Server(dir);
    assertThat(Shell.bash(dir, "add-s3-connector '" + S3Server.TARGET + "/ext'").exitCode())
        .isZero();
    Hdfs.save(s3.configure(new Configuration(false)), dir.resolve("conf/core-site.xml"));
    Data.file(dir, "in", BYTES);
  }

  @AfterAll
  static void stop() {
    s3.close();
  }

  private static ProcessBuilder bytemill(String line) {
    ProcessBuilder builder =
        Shell.builder(
            dir,
            Tool.words(
                "% " + line + " --conf fs.s3a.secret.key=" + S3Server.SECRET, Shell.LAUNCHER));
    builder
        .environment()
        .putAll(
            Map.of(
                "HADOOP_CONF_DIR",
                "conf",
                "BYTEMILL_CLASSPATH",
                S3Server.TARGET + "/ext/*",
                "AWS_EC2_METADATA_DISABLED",
                "true"));
    return builder;
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "analytics"})
  void searchesAnObjectAndKeepsTheSecret(String stream) throws Exception {
    s3.put(stream, new byte[0]);
    s3.put(stream + "/in", BYTES);
    Result result =
        Shell.run(
            bytemill(
                "search -x CAFE --format jsonl --engine spark --verbose --split-size 9000001"
                    + " --summary s --checkpoint "
                    + stream
                    + " --conf fs.s3a.input.stream.type="
                    + stream
                    + " s3a://"
                    + stream
                    + "/in"));
    assertThat(result.exitCode()).as(result.errors()).isZero();
    assertThat(result.numbers("offset")).isEqualTo(Data.occurrences(BYTES, Data.hex("CAFE")));
    assertThat(result.errors()).contains("SparkContext").doesNotContain(S3Server.SECRET);
    assertThat(Shell.bash(dir, "grep -rc " + S3Server.SECRET + " s " + stream).lines())
        .hasSizeGreaterThan(2)
        .allMatch(line -> line.endsWith(":0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--engine spark", "--verify"})
  void copiesInParts(String option) throws Exception {
    String bucket = option.replaceAll("\\W", "");
    s3.put(bucket, new byte[0]);
    Shell.run(bytemill("copy --summary s " + option + " in s3a://" + bucket + "/out")).ok();
    assertThat(Arrays.mismatch(s3.get(bucket + "/out"), BYTES)).isEqualTo(-1);
    assertThat(Result.json(dir.resolve("s")).get("partitions").asInt()).isEqualTo(6);
    assertThat(s3.keys(bucket)).containsExactly("out");
    assertThat(s3.keys(bucket + "?uploads")).isEmpty();
  }

  @Test
  void aFailedCopyLeavesNeitherAnObjectNorAnUpload() throws Exception {
    s3.put("failed", new byte[0]);
    Path shrinking = Data.sparse(dir.resolve("shrinking"), 1L << 30, new byte[0]);
    CompletableFuture<Result> copy =
        CompletableFuture.supplyAsync(
            () -> Shell.run(bytemill("copy --split-size 8M shrinking s3a://failed/out")));
    Shell.await(() -> !s3.keys("failed?uploads").isEmpty());
    Data.sparse(shrinking, 20 << 20, new byte[0]);
    copy.join().said(3, "shrinking", "while it was read");
    assertThat(s3.keys("failed")).isEmpty();
    assertThat(s3.keys("failed?uploads")).isEmpty();
  }

  @Test
  void aKilledCopyGoesOnWithItsUpload() throws Exception {
    s3.put("resumed", new byte[0]);
    ProcessBuilder copy =
        bytemill(
            "generate --size 200M --random 1 --split-size 8M --checkpoint s3a://resumed/state"
                + " --summary s s3a://resumed/out");
    Process process = copy.start();
    try {
      Shell.await(() -> s3.keys("resumed").stream().anyMatch(key -> key.endsWith(".segment")));
    } finally {
      Shell.kill(process);
    }
    assertThat(s3.keys("resumed")).doesNotContain("out");
    Shell.run(copy).ok();
    assertThat(Result.json(dir.resolve("s")).get("bytes_reused").asLong()).isPositive();
    java.nio.LongBuffer words =
        ByteBuffer.wrap(s3.get("resumed/out")).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    assertThat(words.remaining()).isEqualTo(25 << 20);
    assertThat(new SplittableRandom(1).longs(25 << 20).allMatch(word -> word == words.get()))
        .isTrue();
    assertThat(s3.keys("resumed?uploads")).isEmpty();
  }

  @Test
  void rowsAndPartsAreWrittenThere() throws Exception {
    s3.put("rows", new byte[0]);
    Data.file(dir, "small", "\1\2");
    Shell.run(
            bytemill(
                "records --layout n:u8 --split-size 1 --output-dir s3a://rows/parts --summary"
                    + " s3a://rows/s small"))
        .ok();
    assertThat(s3.keys("rows"))
        .filteredOn(key -> !key.endsWith("/"))
        .containsExactly("parts/_SUCCESS", "parts/part-00000.csv", "parts/part-00001.csv", "s");
    assertThat(s3.get("rows/parts/part-00001.csv")).asString(UTF_8).isEqualTo("n\r\n2\r\n");
  }

  @Test
  void aMissingConnectorIsNamed() {
    ProcessBuilder without = bytemill("count s3a://any/in");
    without.environment().remove("BYTEMILL_CLASSPATH");
    assumeTrue(!Files.exists(Shell.ROOT.resolve("ext")));
    Shell.run(without).said(3, "connector is not installed");
  }

  @Test
  void executorsGetTheCredentialsOfTheDriversEnvironment() throws Exception {
    s3.put("environment", new byte[0]);
    s3.put("environment/in", "a b".getBytes(UTF_8));
    ProcessBuilder count =
        bytemill(
            "count -w --master local-cluster[1,1,1024] --conf spark.executorEnv.AWS_ACCESS_KEY_ID="
                + " --conf spark.executorEnv.AWS_SECRET_ACCESS_KEY= --conf"
                + " fs.s3a.aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider,software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider"
                + " --conf spark.executor.extraClassPath="
                + S3Server.TARGET
                + "/ext/* s3a://environment/in");
    count.command(
        count.command().subList(0, count.command().size() - 2)); // Without the secret key.
    count
        .environment()
        .putAll(Map.of("AWS_ACCESS_KEY_ID", "test", "AWS_SECRET_ACCESS_KEY", S3Server.SECRET));
    assertThat(Shell.run(count).ok().text()).endsWith("words 2\n");
  }

  @Test
  void searchesAndCarvesTheSegmentsOfAnImage() throws Exception {
    s3.put("image", new byte[0]);
    Shell.bash(
            dir,
            "(head -c 3000000 in; seq 9999 | gzip; head -c 1M in) >disk.raw; truncate -s 4M"
                + " disk.raw; ewfacquire -u -q -S 1MiB -t disk disk.raw >/dev/null 2>&1")
        .ok();
    for (String name : Data.names(dir)) {
      if (name.startsWith("disk.E")) {
        s3.put("image/" + name, Files.readAllBytes(dir.resolve(name)));
      }
    }
    String rest = " --unpack --format jsonl --split-size 700K s3a://image/";
    assertThat(Shell.run(bytemill("search -x CAFE" + rest)).ok().numbers("offset"))
        .isEqualTo(Data.occurrences(Files.readAllBytes(dir.resolve("disk.raw")), Data.hex("CAFE")));
    assertThat(Shell.run(bytemill("carve" + rest)).ok().numbers("offset"))
        .containsExactly(3_000_000L);
  }
}
