package dev.bytemill.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** docker/compose.yaml, with the commands of its first lines. */
class ComposeIT {
  /**
   * Tests leave the machine's firewall alone, so the containers share its loopback and need no
   * port.
   */
  private static final String ON_LOOPBACK =
      """
      sed -e '/^    ports:/,/8080:8080/d' -e "s|context: \\.\\.|context: $ROOT|" -e '/^x-node:/a\\
        network_mode: host\\
        extra_hosts: ["master:127.0.0.1"]\\
        environment: {SPARK_LOCAL_IP: 127.0.0.1, SPARK_LOCAL_HOSTNAME: 127.0.0.1, JDK_JAVA_OPTIONS: -Dspark.master.rest.enabled=false -XX:TieredStopAtLevel=1}' \\
        "$ROOT/docker/compose.yaml" >compose.yaml
      """;

  @TempDir Path dir;

  private Result compose(String line) {
    Result result =
        Shell.bash(
            dir,
            "COMPOSE_DOCKER_CLI_BUILD=0 COMPOSE_INTERACTIVE_NO_CLI=1"
                + " BASE_IMAGE=${BYTEMILL_BASE_IMAGE:-} docker-compose -p bytemill-test "
                + line);
    assertThat(result.exitCode()).as(line + result.text() + result.errors()).isZero();
    return result;
  }

  @Test
  void theClientRunsJobsOnTheWorkers() throws IOException {
    compose("-f '" + Shell.ROOT + "/docker/compose.yaml' config --quiet");
    Shell.bash(dir, "ROOT='" + Shell.ROOT + "'; " + ON_LOOPBACK).ok();
    try {
      compose("up --build --detach");
      compose("run -T --rm client generate --size 9 -t abc /data/a.bin");
      // Compose 1 does not get a container's standard output from Podman, so the hits go to a file.
      Shell.bash(dir, "mkdir -m 777 out").ok();
      compose(
          "run -T --rm -v \"$PWD/out:/out\" client search -t ca --split-size 3 --output /out/hits"
              + " /data/a.bin");
      assertThat(Files.readAllLines(dir.resolve("out/hits")))
          .containsExactly("/data/a.bin:2:ca", "/data/a.bin:5:ca");
      assertThat(compose("logs master").text()).contains("Launching executor");
    } finally {
      compose("down --volumes --timeout 1");
    }
  }
}
