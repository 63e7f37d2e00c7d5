package dev.bytemill.kernel.checksum;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** BLAKE3, whose tree lets ranges of whole chunks be hashed apart. */
final class Blake3 implements Hash {
  private static final int CHUNK = Blake3Lanes.CHUNK;

  @Override
  public int unit() {
    return CHUNK;
  }

  @Override
  public Running start(long distance) {
    return new Chunks(distance / CHUNK);
  }

  @Override
  public byte[] merge(byte[] left, byte[] right, long rightLength) {
    return new Blake3Forest().addAll(left).addAll(right).state();
  }

  @Override
  public byte[] finish(byte[] state) {
    return new Blake3Forest().addAll(state).root();
  }

  private static final class Chunks implements Running {
    private final Blake3Lanes lanes = Blake3Lanes.ofThread();
    private final Blake3Forest forest = new Blake3Forest();
    private long next;

    Chunks(long first) {
      this.next = first;
    }

    @Override
    public void update(byte[] bytes, int offset, int length) {
      if (next == 0) {
        lanes.chunks(bytes, offset, 1, Math.min(length, CHUNK), 0, Blake3Lanes.ROOT);
        forest.add(new Blake3Forest.Node(1, Blake3Forest.ALONE, lanes.value(0)));
      }
      for (int done = 0; done < length; ) {
        int size = Math.min(CHUNK, length - done);
        int count = Math.min(Blake3Lanes.LANES, (length - done) / size);
        lanes.chunks(bytes, offset + done, count, size, next, 0);
        reduce(count);
        next += count;
        done += count * size;
      }
    }

    /**
     * Joins the values in the lanes level by level, setting aside those at the ends that have no
     * partner.
     */
    private void reduce(int chunks) {
      List<Blake3Forest.Node> left = new ArrayList<>();
      Deque<Blake3Forest.Node> right = new ArrayDeque<>();
      long index = next;
      for (int level = 0, count = chunks; count > 0; level++) {
        int from = 0;
        for (; from < count && (index < 2 || index % 2 != 0); from++) {
          left.add(new Blake3Forest.Node(index++, level, lanes.value(from)));
        }
        if ((count - from) % 2 != 0) {
          right.push(
              new Blake3Forest.Node(index + count - from - 1, level, lanes.value(count - 1)));
        }
        count = (count - from) / 2;
        index /= 2;
        if (count > 0) {
          lanes.parents(from, count, 0);
        }
      }
      left.forEach(forest::add);
      right.forEach(forest::add);
    }

    @Override
    public byte[] state() {
      return forest.state();
    }
  }
}
