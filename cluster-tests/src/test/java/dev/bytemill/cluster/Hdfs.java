package dev.bytemill.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** A NameNode and three DataNodes on loopback, with blocks of 1 MiB that each lie on one host. */
final class Hdfs {
  static final int BLOCK = 1 << 20;

  private Hdfs() {}

  /** Starts it, and writes the client's configuration to {@code conf} in the folder. */
  static MiniDFSCluster start(Path folder) throws IOException {
    Configuration conf = new Configuration();
    conf.setLong("dfs.blocksize", BLOCK);
    conf.setInt("dfs.replication", 1);
    // Closing a file would otherwise often wait 400 ms for its last block.
    conf.setInt("dfs.client.block.write.locateFollowingBlock.initial.delay.ms", 2);
    conf.setInt("dfs.client.block.write.locateFollowingBlock.retries", 14);
    conf.set("dfs.checksum.combine.mode", "COMPOSITE_CRC");
    MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(conf, folder.resolve("hdfs").toFile())
            .numDataNodes(3)
            .racks(new String[] {"/r", "/r", "/r"})
            .hosts(new String[] {"host0", "host1", "host2"})
            .build();
    cluster.waitActive();
    Configuration client = new Configuration(false);
    client.set("fs.defaultFS", cluster.getURI().toString());
    List.of("dfs.blocksize", "dfs.replication").forEach(key -> client.set(key, conf.get(key)));
    save(client, folder.resolve("conf/core-site.xml"));
    save(client, folder.resolve("conf/hdfs-site.xml"));
    return cluster;
  }

  static void save(Configuration conf, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    try (OutputStream out = Files.newOutputStream(file)) {
      conf.writeXml(out);
    }
  }
}
