package dev.bytemill.kernel.stats;

import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A histogram for each block of an input, counted from its start.
 *
 * @param blockSize {@link #WHOLE} for one block
 * @param cells if above 0, blocks are the smallest power of two from {@code blockSize} up that cuts
 *     an input of known size into at most this many
 */
public record StatsKernel(long blockSize, int cells) implements Kernel<List<StatsKernel.Block>> {
  public static final long WHOLE = Long.MAX_VALUE;
  private static final int BLOCK_BYTES = Histogram.VALUES * Long.BYTES + 64;

  /** Some or all of the block with an index. */
  public record Block(long index, Histogram histogram) {
    /** This part of a block, and the next. */
    public Block plus(Block next) {
      return new Block(index, histogram.plus(next.histogram));
    }
  }

  @Override
  public Framing framing() {
    return Framing.BYTES;
  }

  @Override
  public Fold<List<Block>> begin(FoldContext context) {
    Input input = context.input();
    long size = blockSize;
    while (cells > 0 && input.sized() && (input.length() - 1) / size >= cells) {
      size *= 2;
    }
    return new BlockFold(input.start(), size, context.budget());
  }

  @Override
  public long weight(List<Block> blocks) {
    return (long) BLOCK_BYTES * blocks.size();
  }

  @Override
  public List<Block> identity() {
    return List.of();
  }

  @Override
  public List<Block> merge(List<Block> left, List<Block> right) {
    List<Block> both = new ArrayList<>(left);
    for (Block block : right) {
      int last = both.size() - 1;
      if (last >= 0 && both.get(last).index() == block.index()) {
        both.set(last, both.get(last).plus(block));
      } else {
        both.add(block);
      }
    }
    return both;
  }

  @Override
  public void write(List<Block> blocks, DataOutput out) throws IOException {
    out.writeInt(blocks.size());
    for (Block block : blocks) {
      out.writeLong(block.index());
      out.writeLong(block.histogram().offset());
      BinaryCodec.writeLongs(block.histogram().counts(), out);
    }
  }

  @Override
  public List<Block> read(DataInput in) throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (int n = in.readInt(); n > 0; n--) {
      blocks.add(new Block(in.readLong(), new Histogram(in.readLong(), BinaryCodec.readLongs(in))));
    }
    return blocks;
  }

  @Override
  public String fingerprint() {
    return "stats " + blockSize + " " + cells;
  }

  private static final class BlockFold implements Fold<List<Block>> {
    private final long origin;
    private final long size;
    private final long budget;
    private final List<Block> blocks = new ArrayList<>();
    private final ByteTables tables = new ByteTables();

    BlockFold(long origin, long size, long budget) {
      this.origin = origin;
      this.size = size;
      this.budget = budget;
    }

    @Override
    public int accept(Chunk chunk) {
      int at = chunk.from();
      while (at < chunk.to() && held() < budget) {
        int end = at + (int) Math.min(chunk.to() - at, leftInBlock(chunk.offsetOf(at)));
        tables.add(chunk.bytes(), at, end, countsAt(chunk.offsetOf(at)));
        at = end;
      }
      return at;
    }

    @Override
    public long acceptZeros(long offset, long length) {
      long taken = 0;
      // The next chunk must still find room in the budget.
      while (taken < length && held() + BLOCK_BYTES < budget) {
        long part = Math.min(length - taken, leftInBlock(offset + taken));
        countsAt(offset + taken)[0] += part;
        taken += part;
      }
      return taken;
    }

    private long leftInBlock(long offset) {
      return size - (offset - origin) % size;
    }

    /** The counts of the block that holds the next offset. */
    private long[] countsAt(long offset) {
      if (blocks.isEmpty() || leftInBlock(offset) == size) {
        blocks.add(new Block((offset - origin) / size, Histogram.empty(offset)));
      }
      return blocks.get(blocks.size() - 1).histogram().counts();
    }

    @Override
    public List<Block> finish() {
      return blocks;
    }

    @Override
    public long held() {
      return (long) BLOCK_BYTES * Math.max(0, blocks.size() - 1);
    }
  }
}
