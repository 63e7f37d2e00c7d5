package dev.bytemill.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cluster deploy mode, where YARN judges a job by how its driver ends. */
class YarnIT {
  @TempDir static Path dir;
  private static MiniYARNCluster yarn;

  @BeforeAll
  static void start() throws Exception {
    YarnConfiguration conf = new YarnConfiguration();
    for (String key :
        List.of(
            "resourcemanager.hostname",
            "resourcemanager.bind-host",
            "nodemanager.hostname",
            "nodemanager.bind-host")) {
      conf.set("yarn." + key, Ports.LOOPBACK);
    }
    conf.set("yarn.nodemanager.disk-health-checker.enable", "false");
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.set("yarn.scheduler.capacity.root.default.capacity", "100");
    conf.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(conf);
    yarn.start();
    Shell.await(() -> !yarn.getConfig().get(YarnConfiguration.RM_ADDRESS).endsWith(":0"));
    Hdfs.save(yarn.getConfig(), dir.resolve("conf/yarn-site.xml"));
    Shell.bash(
            dir,
            "mkdir -p spark/jars; touch spark/RELEASE; ln -s '"
                + Shell.SPARK_HOME
                + "'/jars/* '"
                + Shell.ROOT
                + "/cluster-tests/target/dependency/spark-yarn.jar' spark/jars")
        .ok();
  }

  @AfterAll
  static void stop() {
    yarn.stop();
    // JUnit would warn about each link.
    Shell.bash(dir, "rm -r spark").ok();
  }

  private static Result submit(int attempts, String line, Object... values) {
    List<String> options =
        new ArrayList<>(
            List.of("--master", "yarn", "--deploy-mode", "cluster", "--num-executors", "1"));
    for (String setting :
        List.of(
            "yarn.jars=local:" + dir + "/spark/jars/*",
            "yarn.maxAppAttempts=" + attempts,
            "yarn.stagingDir=" + dir,
            "ui.enabled=false",
            "driver.extraJavaOptions=" + Shell.QUICK_JIT,
            "executor.extraJavaOptions=" + Shell.QUICK_JIT,
            "yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
            "executorEnv.SPARK_LOCAL_IP=127.0.0.1",
            "yarn.appMasterEnv.JAVA_HOME=" + System.getProperty("java.home"),
            "executorEnv.JAVA_HOME=" + System.getProperty("java.home"))) {
      options.addAll(List.of("--conf", "spark." + setting));
    }
    options.add(Shell.JAR.toString());
    return Shell.submit(dir, dir.resolve("spark"), "2.13", options, Tool.words(line, values));
  }

  @Test
  void successAndFailureReachTheSubmitter() throws IOException {
    Path in = Data.file(dir, "in", "abcabc");
    Result found =
        submit(
            1,
            "search -t ca --split-size 3 --output % --summary % %",
            dir.resolve("out"),
            dir.resolve("s"),
            in);
    assertThat(found.exitCode()).as(found.errors()).isZero();
    assertThat(dir.resolve("out")).hasContent(in + ":2:ca");
    Result missing = submit(1, "count --summary % %", dir.resolve("s"), dir.resolve("gone"));
    assertThat(missing.exitCode()).isNotZero();
    assertThat(missing.errors()).contains("exit code 3", "no such file");
    assertThat(Result.json(dir.resolve("s")).get("exit_code").asInt()).isEqualTo(3);
  }

  @Test
  void theVerdictOfTheFirstAttemptStands() throws IOException {
    Result result =
        submit(
            2,
            "compare --engine direct --output % --summary % % %",
            dir.resolve("ranges"),
            dir.resolve("verdict"),
            Data.file(dir, "a", "a"),
            Data.file(dir, "b", "b"));
    assertThat(result.errors()).contains("exit code 1");
    assertThat(Result.json(dir.resolve("verdict")).get("status").asText()).isEqualTo("mismatch");
  }
}
