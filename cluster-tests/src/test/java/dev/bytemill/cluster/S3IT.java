package dev.bytemill.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** bin/bytemill with the connector of bin/add-s3-connector, against S3Proxy. */
class S3IT {
  private static final String SECRET = "not-a-real-secret";
  private static final byte[] BYTES = Data.random(21, (40 << 20) + 345);
  private static final Path TARGET = Shell.ROOT.resolve("cluster-tests/target");
  @TempDir static Path dir;
  private static Process server;
  private static String endpoint;

  @BeforeAll
  static void start() throws Exception {
    int port = Ports.free();
    endpoint = "http://" + Ports.LOOPBACK + ":" + port;
    Data.file(
        dir,
        "s3proxy.conf",
        "s3proxy.endpoint="
            + endpoint
            + "\n"
            + "s3proxy.authorization=none\n"
            + "jclouds.provider=transient\n"
            + "jclouds.identity=x\n"
            + "jclouds.credential=x\n");
    server =
        Shell.builder(
                dir,
                List.of(
                    Shell.JAVA,
                    "-Xmx1g",
                    "-jar",
                    TARGET + "/dependency/s3proxy.jar",
                    "--properties",
                    "s3proxy.conf"))
            .redirectErrorStream(true)
            .redirectOutput(TARGET.resolve("s3proxy.log").toFile())
            .start();
    assertThat(Shell.bash(dir, "add-s3-connector '" + TARGET + "/ext'").exitCode()).isZero();
    Configuration conf = new Configuration(false);
    Map.of(
            "endpoint",
            endpoint,
            "endpoint.region",
            "us-east-1",
            "path.style.access",
            "true",
            "access.key",
            "test",
            "aws.credentials.provider",
            "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
            // S3Proxy predates conditional writes, and the checksums of bulk deletes.
            "create.conditional.enabled",
            "false",
            "multiobjectdelete.enable",
            "false")
        .forEach((key, value) -> conf.set("fs.s3a." + key, value));
    Hdfs.save(conf, dir.resolve("conf/core-site.xml"));
    Data.file(dir, "in", BYTES);
    Shell.await(() -> Ports.isOpen(port));
  }

  @AfterAll
  static void stop() {
    Shell.kill(server);
  }

  private static HttpResponse<byte[]> call(String method, String path, byte[] body)
      throws Exception {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .build()
        .send(
            HttpRequest.newBuilder(URI.create(endpoint + "/" + path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .build(),
            HttpResponse.BodyHandlers.ofByteArray());
  }

  private static void put(String path, byte[] body) throws Exception {
    assertThat(call("PUT", path, body).statusCode()).isEqualTo(200);
  }

  private static byte[] get(String path) throws Exception {
    HttpResponse<byte[]> response = call("GET", path, new byte[0]);
    assertThat(response.statusCode()).isEqualTo(200);
    return response.body();
  }

  /** The keys of a listing of objects or of open uploads. */
  private static List<String> keys(String path) throws Exception {
    return Pattern.compile("<Key>(.*?)</Key>")
        .matcher(new String(get(path), UTF_8))
        .results()
        .map(key -> key.group(1))
        .toList();
  }

  private static ProcessBuilder bytemill(String line) {
    ProcessBuilder builder =
        Shell.builder(
            dir, Tool.words("% " + line + " --conf fs.s3a.secret.key=" + SECRET, Shell.LAUNCHER));
    builder
        .environment()
        .putAll(
            Map.of(
                "HADOOP_CONF_DIR",
                "conf",
                "BYTEMILL_CLASSPATH",
                TARGET + "/ext/*",
                "AWS_EC2_METADATA_DISABLED",
                "true"));
    return builder;
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "analytics"})
  void searchesAnObjectAndKeepsTheSecret(String stream) throws Exception {
    put(stream, new byte[0]);
    put(stream + "/in", BYTES);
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
    assertThat(result.errors()).contains("SparkContext").doesNotContain(SECRET);
    assertThat(Shell.bash(dir, "grep -rc " + SECRET + " s " + stream).lines())
        .hasSizeGreaterThan(2)
        .allMatch(line -> line.endsWith(":0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--engine spark", "--verify"})
  void copiesInParts(String option) throws Exception {
    String bucket = option.replaceAll("\\W", "");
    put(bucket, new byte[0]);
    Shell.run(bytemill("copy --summary s " + option + " in s3a://" + bucket + "/out")).ok();
    assertThat(Arrays.mismatch(get(bucket + "/out"), BYTES)).isEqualTo(-1);
    assertThat(Result.json(dir.resolve("s")).get("partitions").asInt()).isEqualTo(6);
    assertThat(keys(bucket)).containsExactly("out");
    assertThat(keys(bucket + "?uploads")).isEmpty();
  }

  @Test
  void aFailedCopyLeavesNeitherAnObjectNorAnUpload() throws Exception {
    put("failed", new byte[0]);
    Path shrinking = Data.sparse(dir.resolve("shrinking"), 1L << 30, new byte[0]);
    CompletableFuture<Result> copy =
        CompletableFuture.supplyAsync(
            () -> Shell.run(bytemill("copy --split-size 8M shrinking s3a://failed/out")));
    Shell.await(() -> !keys("failed?uploads").isEmpty());
    Data.sparse(shrinking, 20 << 20, new byte[0]);
    copy.join().said(3, "shrinking", "while it was read");
    assertThat(keys("failed")).isEmpty();
    assertThat(keys("failed?uploads")).isEmpty();
  }

  @Test
  void aKilledCopyGoesOnWithItsUpload() throws Exception {
    put("resumed", new byte[0]);
    ProcessBuilder copy =
        bytemill(
            "generate --size 200M --random 1 --split-size 8M --checkpoint s3a://resumed/state"
                + " --summary s s3a://resumed/out");
    Process process = copy.start();
    try {
      Shell.await(() -> keys("resumed").stream().anyMatch(key -> key.endsWith(".segment")));
    } finally {
      Shell.kill(process);
    }
    assertThat(keys("resumed")).doesNotContain("out");
    Shell.run(copy).ok();
    assertThat(Result.json(dir.resolve("s")).get("bytes_reused").asLong()).isPositive();
    java.nio.LongBuffer words =
        ByteBuffer.wrap(get("resumed/out")).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    assertThat(words.remaining()).isEqualTo(25 << 20);
    assertThat(new SplittableRandom(1).longs(25 << 20).allMatch(word -> word == words.get()))
        .isTrue();
    assertThat(keys("resumed?uploads")).isEmpty();
  }

  @Test
  void rowsAndPartsAreWrittenThere() throws Exception {
    put("rows", new byte[0]);
    Data.file(dir, "small", "\1\2");
    Shell.run(
            bytemill(
                "records --layout n:u8 --split-size 1 --output-dir s3a://rows/parts --summary"
                    + " s3a://rows/s small"))
        .ok();
    assertThat(keys("rows"))
        .filteredOn(key -> !key.endsWith("/"))
        .containsExactly("parts/_SUCCESS", "parts/part-00000.csv", "parts/part-00001.csv", "s");
    assertThat(get("rows/parts/part-00001.csv")).asString(UTF_8).isEqualTo("n\r\n2\r\n");
  }

  @Test
  void aMissingConnectorIsNamed() {
    ProcessBuilder without = bytemill("count s3a://any/in");
    without.environment().remove("BYTEMILL_CLASSPATH");
    assumeTrue(!Files.exists(Shell.ROOT.resolve("ext")));
    Shell.run(without).said(3, "connector is not installed");
  }
}
