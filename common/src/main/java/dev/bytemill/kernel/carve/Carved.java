package dev.bytemill.kernel.carve;

import dev.bytemill.format.carve.FileType;
import dev.bytemill.io.input.Input;
import java.util.List;
import java.util.stream.Stream;

/**
 * The files that start in a range, in order.
 *
 * @param limited how many candidates a limit has left unchecked
 * @param firstLimited the offset of the first of those
 * @param covered where the last listed file ends, if nested ones are left out; otherwise 0
 */
public record Carved(List<CarvedFile> files, long limited, long firstLimited, long covered) {
  public static final Carved NONE = new Carved(List.of(), 0, 0, 0);

  /** A file, which is {@code cut} if the input ends within it. */
  public record CarvedFile(long offset, long length, FileType type, boolean cut) {
    public long end() {
      return offset + length;
    }

    /**
     * Whether it lies inside an earlier file that ends at an offset. A fragment there only seems to
     * go on.
     */
    public boolean isNested(long covered) {
      return cut ? offset < covered : end() <= covered;
    }

    /**
     * Whether later files can be nested in it. A lone header must not hide the rest of the input.
     */
    public boolean covers() {
      return !cut || !type.isKnownByHeaders();
    }

    public String status() {
      return cut ? "cut" : "whole";
    }
  }

  public Carved followedBy(Carved next) {
    return new Carved(
        Stream.concat(files.stream(), next.files.stream()).toList(),
        limited + next.limited,
        limited > 0 ? firstLimited : next.firstLimited,
        Math.max(covered, next.covered));
  }

  public Carved withoutFiles() {
    return new Carved(List.of(), limited, firstLimited, covered);
  }

  /** What the user must know of an input with this result. */
  public List<String> warnings(Input input) {
    return limited == 0
        ? List.of()
        : List.of(
            "%s: %s candidate(s), the first at offset %s, were not checked to their end, since a limit on work was reached; look at them with search and copy --offset"
                .formatted(input.name(), limited, firstLimited));
  }
}
