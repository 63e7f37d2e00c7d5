package dev.bytemill.kernel.checksum;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The largest whole subtrees of BLAKE3's tree that cover a range of chunks. Any subtree that starts
 * at chunk 0 might be the root, which is hashed differently, so those are joined only at the end.
 */
final class Blake3Forest {
  private static final int NODE_BYTES = Long.BYTES + 1 + Blake3Lanes.WORDS * Integer.BYTES;

  /** Marks the node that holds the final hash in case the input has only one chunk. */
  static final int ALONE = -1;

  /** The subtree of {@code 2^level} chunks that is the {@code index}th of that size. */
  record Node(long index, int level, int[] value) {}

  private final List<Node> nodes = new ArrayList<>();

  void add(Node node) {
    add(node, 1);
  }

  private void add(Node added, int firstJoined) {
    Node node = added;
    while (!nodes.isEmpty()) {
      Node left = nodes.get(nodes.size() - 1);
      if (left.level != node.level || left.index % 2 != 0 || left.index < firstJoined) {
        break;
      }
      nodes.remove(nodes.size() - 1);
      node =
          new Node(
              left.index / 2,
              left.level + 1,
              Blake3Lanes.ofThread().parent(left.value, node.value, 0));
    }
    nodes.add(node);
  }

  /** Adds the nodes of a state. */
  Blake3Forest addAll(byte[] state) {
    ByteBuffer in = ByteBuffer.wrap(state);
    while (in.hasRemaining()) {
      add(
          new Node(
              in.getLong(),
              in.get(),
              IntStream.range(0, Blake3Lanes.WORDS).map(word -> in.getInt()).toArray()));
    }
    return this;
  }

  byte[] state() {
    ByteBuffer out = ByteBuffer.allocate(nodes.size() * NODE_BYTES);
    for (Node node : nodes) {
      out.putLong(node.index).put((byte) node.level);
      Arrays.stream(node.value).forEach(out::putInt);
    }
    return out.array();
  }

  /** The hash, for a forest that covers a whole input. */
  byte[] root() {
    int[] value = nodes.get(0).value;
    if (nodes.size() > 2) {
      Blake3Forest before = new Blake3Forest();
      nodes.subList(1, nodes.size() - 1).forEach(node -> before.add(node, 0));
      value = nodes.get(nodes.size() - 1).value;
      for (int i = before.nodes.size() - 1; i >= 0; i--) {
        value =
            Blake3Lanes.ofThread()
                .parent(before.nodes.get(i).value, value, i == 0 ? Blake3Lanes.ROOT : 0);
      }
    }
    ByteBuffer out =
        ByteBuffer.allocate(Blake3Lanes.WORDS * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    out.asIntBuffer().put(value);
    return out.array();
  }
}
