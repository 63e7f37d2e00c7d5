package dev.bytemill.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.bytemill.io.hadoop.HadoopStore;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hadoop.conf.Configuration;

/**
 * One bucket of empty objects on loopback, for what S3Proxy lacks: any key, and conditional writes
 * as Amazon documents them.
 */
final class FakeS3 implements AutoCloseable {
  final NavigableSet<String> keys = new ConcurrentSkipListSet<>();

  /** The keys that were written, in order. */
  final List<String> written = new CopyOnWriteArrayList<>();

  /** Keys that another writer stores just before a write to them arrives. */
  final Set<String> contested = new ConcurrentSkipListSet<>();

  volatile boolean knowsConditions = true;
  volatile int listings;

  private final HttpServer server;

  FakeS3() throws IOException {
    server = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 0);
    server.createContext("/", this::handle);
    server.start();
  }

  Stores stores(boolean conditional) {
    Configuration conf = new Configuration();
    Map.of(
            "endpoint", "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort(),
            "endpoint.region", "us-east-1",
            "path.style.access", "true",
            "access.key", "test",
            "secret.key", S3Server.SECRET,
            "aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
            "input.stream.type", "classic",
            "impl.disable.cache", "true",
            "create.conditional.enabled", String.valueOf(conditional))
        .forEach((key, value) -> conf.set("fs.s3a." + key, value));
    return HadoopStore.stores(conf);
  }

  private void handle(HttpExchange call) throws IOException {
    call.getRequestBody().readAllBytes();
    String key = call.getRequestURI().getPath().replaceFirst("^/[^/]*/?", "");
    Map<String, String> query = new HashMap<>();
    for (String pair : Objects.toString(call.getRequestURI().getRawQuery(), "").split("&")) {
      String[] parts = (pair + "=").split("=", -1);
      query.put(parts[0], URLDecoder.decode(parts[1], UTF_8));
    }
    call.getResponseHeaders().add("ETag", "\"tag\"");
    call.getResponseHeaders().add("Last-Modified", "Mon, 01 Jan 2024 00:00:00 GMT");
    String method = call.getRequestMethod();
    if (query.containsKey("list-type")) {
      reply(call, 200, list(query.getOrDefault("prefix", ""), query.containsKey("delimiter")));
    } else if (method.equals("HEAD") || method.equals("GET")) {
      call.getResponseHeaders().add("Content-Length", "0");
      reply(call, keys.contains(key) ? 200 : 404, "");
    } else if (query.containsKey("uploads")) {
      reply(call, 200, "<Result><UploadId>1</UploadId></Result>");
    } else if (method.equals("DELETE") || query.containsKey("partNumber")) {
      reply(call, 200, "");
    } else {
      write(call, key);
    }
  }

  private void write(HttpExchange call, String key) throws IOException {
    keys.addAll(contested);
    boolean conditional = "*".equals(call.getRequestHeaders().getFirst("If-None-Match"));
    if (conditional && !knowsConditions) {
      reply(call, 501, "<Error><Code>NotImplemented</Code></Error>");
    } else if (conditional && keys.contains(key)) {
      reply(call, 412, "<Error><Code>PreconditionFailed</Code></Error>");
    } else {
      keys.add(key);
      written.add(key);
      reply(
          call,
          200,
          call.getRequestMethod().equals("PUT") ? "" : "<Result><ETag>tag</ETag></Result>");
    }
  }

  private String list(String prefix, boolean delimited) {
    listings++;
    Set<String> items = new LinkedHashSet<>();
    for (String key : keys) {
      int slash = delimited ? key.indexOf('/', prefix.length()) : -1;
      if (key.startsWith(prefix)) {
        items.add(
            slash < 0
                ? "<Contents><Key>%s</Key><Size>0</Size><ETag>tag</ETag><LastModified>%s</LastModified></Contents>"
                    .formatted(key, "2024-01-01T00:00:00Z")
                : "<CommonPrefixes><Prefix>%s</Prefix></CommonPrefixes>"
                    .formatted(key.substring(0, slash + 1)));
      }
    }
    return "<ListBucketResult><IsTruncated>false</IsTruncated>"
        + String.join("", items)
        + "</ListBucketResult>";
  }

  private static void reply(HttpExchange call, int status, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    call.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
    call.getResponseBody().write(bytes);
    call.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
