package dev.bytemill.io.image;

import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Extent;
import dev.bytemill.io.map.ExtentMap;
import dev.bytemill.io.map.Mapped;
import dev.bytemill.io.map.Part;
import dev.bytemill.io.map.Parts;
import dev.bytemill.io.system.FileNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The disk inside an image.
 *
 * @param segments the image's files, the first included, but not its backing files
 * @param details what {@code inspect} shows
 */
public record Disk(
    Input content, List<Input> segments, Map<String, Object> details, List<String> warnings) {
  private static final int MAX_CHAIN = 32;

  /** Opens an image of a kind that Bytemill reads. */
  public static Disk open(ContainerKind kind, Neighbours.Located image, Parts parts) {
    return open(kind, image, parts, 0);
  }

  private static Disk open(ContainerKind kind, Neighbours.Located image, Parts parts, int depth) {
    kind.requireReadable(image.file().name());
    Opener opener = new Opener(image, parts, depth);
    return switch (kind) {
      case E01 -> EwfSegments.open(opener);
      case QCOW2 -> Qcow2.open(opener);
      case VMDK -> VmdkDescriptor.open(opener);
      case VHD -> Vhd.open(opener);
      case VHDX -> Vhdx.open(opener);
      case SPLIT -> SplitRaw.open(opener);
      default -> throw new IllegalArgumentException(kind + " is no disk image");
    };
  }

  /**
   * The digests that an E01 image stores of its disk, by the algorithm's name; none for other
   * content.
   */
  public static Map<String, String> storedDigests(Content content) {
    return content instanceof Mapped mapped && mapped.map() instanceof Ewf ewf
        ? ewf.digests()
        : Map.of();
  }

  /** What a format needs to open an image, and what it has noted of it. */
  static final class Opener {
    final Part file;
    final Neighbours neighbours;
    final Parts parts;
    final List<Input> segments = new ArrayList<>();
    final Map<String, Object> details = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final int depth;

    private Opener(Neighbours.Located image, Parts parts, int depth) {
      this.file = parts.of(image.file());
      this.neighbours = image.neighbours();
      this.parts = parts;
      this.depth = depth;
      segments.add(image.file());
    }

    void warn(String text) {
      warnings.add(file.file().name() + ": " + text);
    }

    /** The disk that shows through this one. Without a {@code kind}, its bytes say what it is. */
    Disk backing(String reference, long offset, @Nullable ContainerKind kind, boolean raw) {
      if (depth == MAX_CHAIN) {
        throw file.unsupported(
            "a chain of over " + MAX_CHAIN + " backing files, or a loop of them,",
            offset,
            "check it with qemu-img info --backing-chain");
      }
      details.put("backing_file", FileNames.printable(reference));
      Neighbours.Located found = neighbours.follow(reference, file.file(), offset);
      ContainerKind actual = raw ? null : ContainerKind.of(parts.of(found.file()));
      file.check(
          kind == null || kind == actual,
          "the backing file " + reference + ", named",
          offset,
          "is not of its stated format");
      if (actual == null || actual.isArchive()) {
        return new Disk(found.file(), List.of(found.file()), Map.of(), List.of());
      }
      Disk disk = open(actual, found, parts, depth + 1);
      warnings.addAll(disk.warnings);
      return disk;
    }

    /** A size that a header states at an offset, as a count of some unit. */
    long size(long count, long unit, long offset) {
      if (count < 0 || count > Mapped.MAX_SIZE / unit) {
        throw file.unsupported(
            "a size of over 1 PiB", offset, "if it is not damaged, convert it with its own tool");
      }
      return count * unit;
    }

    Disk disk(ContainerKind kind, long size, ExtentMap map) {
      return new Disk(
          Mapped.of(file.file().name(), kind.toString(), size, map), segments, details, warnings);
    }
  }

  /** What shows through a range that an image does not hold. The backing disk may be shorter. */
  static Extent through(@Nullable Input backing, long shift, long position, long end) {
    return backing == null || position + shift >= backing.end()
        ? new Extent.Zeros(position, end)
        : new Extent.Plain(
            position, Math.min(end, backing.end() - shift), backing, position + shift);
  }
}
