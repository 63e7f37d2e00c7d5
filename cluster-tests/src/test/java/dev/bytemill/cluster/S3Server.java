package dev.bytemill.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** S3Proxy on loopback, with its objects in memory. */
final class S3Server implements AutoCloseable {
  static final String SECRET = "not-a-real-secret";
  static final Path TARGET = Shell.ROOT.resolve("cluster-tests/target");

  private final String endpoint;
  private final Process process;

  S3Server(Path dir) throws Exception {
    int port = Ports.free();
    endpoint = "http://" + Ports.LOOPBACK + ":" + port;
    Data.file(
        dir,
        "s3proxy.conf",
        """
        s3proxy.endpoint=%s
        s3proxy.authorization=none
        jclouds.provider=transient
        jclouds.identity=x
        jclouds.credential=x
        """
            .formatted(endpoint));
    process =
        Shell.builder(
                dir,
                List.of(
                    Shell.JAVA,
                    "-Xmx1g",
                    "-DLOG_LEVEL=warn",
                    "-jar",
                    TARGET + "/dependency/s3proxy.jar",
                    "--properties",
                    "s3proxy.conf"))
            .redirectErrorStream(true)
            .redirectOutput(TARGET.resolve("s3proxy.log").toFile())
            .start();
    Shell.await(() -> Ports.isOpen(port));
  }

  /** Adds all that S3A needs but the secret key. */
  Configuration configure(Configuration conf) {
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
    return conf;
  }

  /** Stores that reach this server through S3A in the test's own JVM. */
  Stores stores() {
    Configuration conf = configure(new Configuration());
    conf.set("fs.s3a.secret.key", SECRET);

    conf.set("fs.s3a.input.stream.type", "classic");
    return HadoopStore.stores(conf);
  }

  private byte[] call(String method, String path, byte[] body) throws Exception {
    HttpResponse<byte[]> response =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .build()
            .send(
                HttpRequest.newBuilder(URI.create(endpoint + "/" + path))
                    .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                    .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    assertThat(response.statusCode()).isBetween(200, 204);
    return response.body();
  }

  void put(String path, byte[] body) throws Exception {
    call("PUT", path, body);
  }

  byte[] get(String path) throws Exception {
    return call("GET", path, new byte[0]);
  }

  /** The keys of a listing of objects or of open uploads. */
  List<String> keys(String path) throws Exception {
    return values("Key", path);
  }

  private List<String> values(String element, String path) throws Exception {
    return Pattern.compile("<" + element + ">(.*?)<")
        .matcher(new String(get(path), UTF_8))
        .results()
        .map(key -> key.group(1))
        .toList();
  }

  /** Drops the open uploads of an object, as a lifecycle rule would. */
  void expireUploads(String bucket, String key) throws Exception {
    for (String upload : values("UploadId", bucket + "?uploads")) {
      call("DELETE", bucket + "/" + key + "?uploadId=" + upload, new byte[0]);
    }
  }

  @Override
  public void close() {
    Shell.kill(process);
  }
}
