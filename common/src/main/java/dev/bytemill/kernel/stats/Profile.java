package dev.bytemill.kernel.stats;

import java.util.ArrayList;
import java.util.List;

/** An input's blocks, joined two by two as often as it takes to keep their number bounded. */
public final class Profile {
  private static final String BARS = "▁▂▃▄▅▆▇█";

  private final int maxCells;
  private List<Histogram> cells = new ArrayList<>();
  private long blocksPerCell = 1;
  private long blocks;

  /** Keeps at most {@code maxCells} cells, an even number. */
  public Profile(int maxCells) {
    this.maxCells = maxCells;
  }

  /** Adds the next whole block. */
  public void add(Histogram block) {
    if (blocks == blocksPerCell * maxCells) {
      List<Histogram> halved = new ArrayList<>();
      for (int i = 0; i < cells.size(); i += 2) {
        halved.add(cells.get(i).plus(cells.get(i + 1)));
      }
      cells = halved;
      blocksPerCell *= 2;
    }
    if (blocks++ % blocksPerCell == 0) {
      cells.add(block);
    } else {
      cells.set(cells.size() - 1, cells.get(cells.size() - 1).plus(block));
    }
  }

  public List<Histogram> cells() {
    return cells;
  }

  /** All cells together; {@code start} is the offset to give when there are none. */
  public Histogram total(long start) {
    return cells.stream().reduce(Histogram.empty(start), Histogram::plus);
  }

  /** The entropy along the input as a line of at most {@code width} bars, one bit a step. */
  public String sparkline(int width) {
    Profile narrow = new Profile(width);
    cells.forEach(narrow::add);
    StringBuilder line = new StringBuilder();
    narrow.cells.forEach(
        cell -> line.append(BARS.charAt(Math.min(BARS.length() - 1, (int) cell.entropy()))));
    return line.toString();
  }
}
