package dev.bytemill.job;

import dev.bytemill.format.header.Region;
import dev.bytemill.io.archive.Member;
import dev.bytemill.io.image.Disk;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.io.unpack.Unpacker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rows that {@code inspect} gives for a disk image or an archive that it does not unpack. */
final class ContainerRows {
  private ContainerRows() {}

  static List<Region> of(Input file, Unpacker.Outline outline) {
    String kind = outline.kind().toString();
    Map<String, Object> details = new LinkedHashMap<>();
    List<Region> rows = new ArrayList<>(List.of(new Region(kind, null, 0, file.end(), details)));
    Disk disk = outline.disk();
    if (disk != null) {
      details.put("size", disk.content().end());
      details.put("segments", disk.segments().size());
      details.putAll(disk.details());
    }
    for (Member member : outline.members()) {
      Input input = member.input();
      if (input != null) {
        rows.add(
            new Region(
                kind, FileNames.printable(member.path()), member.offset(), input.end(), Map.of()));
      }
    }
    if (outline.kind().isArchive()) {
      details.put("members", rows.size() - 1);
    }
    String tool = outline.kind().tool();
    if (tool != null) {
      details.put("convert_with", tool);
    }
    return rows;
  }
}
