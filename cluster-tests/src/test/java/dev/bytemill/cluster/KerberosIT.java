package dev.bytemill.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.minikdc.MiniKdc;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An HDFS that lets in only those whom its KDC knows. */
class KerberosIT {
  @TempDir static Path dir;
  private static MiniKdc kdc;
  private static MiniDFSCluster cluster;

  @BeforeAll
  static void start() throws Exception {
    Properties settings = MiniKdc.createConf();
    settings.setProperty(MiniKdc.KDC_BIND_ADDRESS, Ports.LOOPBACK);
    kdc = new MiniKdc(settings, Files.createDirectory(dir.resolve("kdc")).toFile());
    kdc.start();
    kdc.createPrincipal(dir.resolve("keytab").toFile(), "hdfs/localhost", "HTTP/localhost", "ada");
    Configuration conf = new Configuration(false);
    conf.set("hadoop.security.authentication", "kerberos");
    conf.set("dfs.block.access.token.enable", "true");
    conf.set("dfs.data.transfer.protection", "privacy");
    conf.set("ignore.secure.ports.for.testing", "true");
    conf.set("dfs.web.authentication.kerberos.principal", "HTTP/localhost@" + kdc.getRealm());
    conf.set("dfs.permissions.enabled", "false");
    for (String node : List.of("namenode", "datanode")) {
      conf.set("dfs." + node + ".kerberos.principal", "hdfs/localhost@" + kdc.getRealm());
      conf.set("dfs." + node + ".keytab.file", dir + "/keytab");
    }
    Configuration server = new Configuration();
    server.addResource(conf);
    UserGroupInformation.setConfiguration(server);
    cluster = new MiniDFSCluster.Builder(server, dir.resolve("hdfs").toFile()).build();
    conf.set("fs.defaultFS", cluster.getURI().toString());
    Hdfs.save(conf, dir.resolve("conf/core-site.xml"));
    Data.file(dir, "in", "abcabc");
  }

  @AfterAll
  static void stop() {
    cluster.close();
    kdc.stop();
  }

  private static Result bytemill(String line) {
    return Shell.bash(
        dir,
        "HADOOP_CONF_DIR=conf KRB5CCNAME=none BYTEMILL_JAVA_OPTS=-Djava.security.krb5.conf="
            + kdc.getKrb5conf()
            + " bytemill "
            + line);
  }

  @Test
  void aKeytabLetsBothEnginesIn() throws IOException {
    String login = " --conf spark.kerberos.principal=ada --conf spark.kerberos.keytab=keytab ";
    bytemill("copy --verify --split-size 2 --engine spark" + login + "in hdfs:///copy").ok();
    assertThat(bytemill("search -t ca" + login + "hdfs:///copy").ok().lines())
        .containsExactly("hdfs:///copy:2:ca");
    assertThat(
            cluster
                .getFileSystem()
                .getFileStatus(new org.apache.hadoop.fs.Path("/copy"))
                .getOwner())
        .isEqualTo("ada");
  }

  @Test
  void missingCredentialsAreOneLine() {
    bytemill("count hdfs:///").said(3, "kinit");
    bytemill("count --conf spark.kerberos.principal=ada --conf spark.kerberos.keytab=in hdfs:///")
        .said(3, "cannot log in");
  }
}
