package dev.bytemill.io.image;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.ByteOrderMark;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Part;
import dev.bytemill.io.map.Spans;
import dev.bytemill.io.system.FileNames;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text that lists a VMDK's extents, in a file of its own or inside its one sparse extent. */
final class VmdkDescriptor {
  private static final String WHAT = "the VMDK descriptor";
  private static final String TITLE = "# Disk DescriptorFile";
  private static final int MAX_BYTES = 4 << 20;
  private static final int SECTOR = VmdkSparse.SECTOR;

  /** A class of its own, since every file is tested for the title and few have one. */
  private static final class Lines {
    static final Pattern EXTENT =
        Pattern.compile(
            "(?i)(RW|RDONLY|NOACCESS)\\s+(\\d{1,18})\\s+(\\w+)(?:\\s+\"([^\"]*)\"(?:\\s+(\\d{1,18})(?:\\s+\\S+){0,2})?)?");
    static final Pattern SETTING = Pattern.compile("([\\w.\\-]+)\\s*+=\\s*+(.*)");

    private Lines() {}
  }

  private final Disk.Opener image;
  private final Map<String, String> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<MatchResult> extents = new ArrayList<>();
  private long offset;

  private VmdkDescriptor(Disk.Opener image) {
    this.image = image;
  }

  static boolean starts(byte[] head) {
    return decode(head).stripLeading().regionMatches(true, 0, TITLE, 0, TITLE.length());
  }

  private static String decode(byte[] bytes) {
    ByteOrderMark mark = ByteOrderMark.of(bytes);
    String text =
        mark == null
            ? FileNames.decode(bytes)
            : new String(bytes, mark.length(), bytes.length - mark.length(), mark.charset());
    return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
  }

  static Disk open(Disk.Opener image) {
    VmdkDescriptor descriptor = new VmdkDescriptor(image);
    Part file = image.file;
    long length = file.size();
    boolean embedded = Part.has(file.upTo(0, 4), 0, "KDMV");
    if (embedded) {
      ByteBuffer header = VmdkSparse.header(file);
      descriptor.offset = image.size(header.getLong(28), SECTOR, 28);
      length = descriptor.offset == 0 ? 0 : image.size(header.getLong(36), SECTOR, 36);
    }
    if (length > MAX_BYTES) {
      throw file.unsupported("a descriptor of over 4 MiB", descriptor.offset, VmdkSparse.ADVICE);
    }
    byte[] bytes = file.big(descriptor.offset, (int) length, WHAT).array();
    descriptor.parse(decode(bytes));
    if (descriptor.extents.isEmpty()) {
      throw embedded
          ? Failure.unreadable(
              file.file().name()
                  + ": by offset 28 it is only one extent of a VMDK; name the file that holds the"
                  + " descriptor")
          : file.damaged(WHAT, 0, "lists no extent");
    }
    // A file that holds its own descriptor may have been renamed since.
    return descriptor.disk(embedded && descriptor.extents.size() == 1);
  }

  private void parse(String text) {
    for (String line : text.lines().map(String::strip).toList()) {
      Matcher extent = Lines.EXTENT.matcher(line);
      Matcher setting = Lines.SETTING.matcher(line);
      if (extent.matches()) {
        extents.add(extent.toMatchResult());
      } else if (setting.matches()) {
        settings.put(setting.group(1), setting.group(2).replaceAll("^\"|\"$", ""));
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        throw image.file.damaged(
            WHAT,
            offset,
            "has the unknown line '" + line.substring(0, Math.min(80, line.length())) + "'");
      }
    }
    if (settings.containsKey("encryption.keySafe")) {
      throw image.file.unsupported("encryption", offset, "decrypt it with VMware");
    }
  }

  private @Nullable Input parent() {
    String id = settings.getOrDefault("parentCID", "ffffffff");
    String name = settings.get("parentFileNameHint");
    if (name == null) {
      image.file.check(
          id.equalsIgnoreCase("ffffffff"), WHAT, offset, "has a parent but not its name");
      return null;
    }
    Disk parent = image.backing(name, offset, ContainerKind.VMDK, false);
    String found = String.valueOf(parent.details().get("cid"));
    if (!found.replaceFirst("^0+", "").equalsIgnoreCase(id.replaceFirst("^0+", ""))) {
      throw Failure.unreadable(
          "%s: by offset %s its parent has the ID %s, but %s has %s, and so has changed since; get the right parent"
              .formatted(image.file.file().name(), offset, id, name, found));
    }
    return parent.content();
  }

  private Disk disk(boolean self) {
    Input parent = parent();
    image.details.put("cid", FileNames.printable(settings.getOrDefault("CID", "")));
    List<Spans.Span> spans = new ArrayList<>();
    long size = 0;
    for (MatchResult extent : extents) {
      long length = image.size(Long.parseLong(extent.group(2)), SECTOR, offset);
      String type = extent.group(3).toUpperCase(Locale.ROOT);
      boolean sparse = type.equals("SPARSE");
      if (!(sparse || (!self && type.matches("FLAT|VMFS|ZERO")))
          || extent.group(1).equalsIgnoreCase("NOACCESS")) {
        throw image.file.unsupported(
            "an extent of type " + extent.group(1) + " " + type, offset, VmdkSparse.ADVICE);
      }
      if (!type.equals("ZERO")) {
        image.file.check(extent.group(4) != null, WHAT, offset, "has an extent without a name");
        Part file =
            self
                ? image.file
                : image.parts.of(
                    image.neighbours.follow(extent.group(4), image.file.file(), offset).file());
        long skip =
            sparse || extent.group(5) == null
                ? 0
                : image.size(Long.parseLong(extent.group(5)), SECTOR, offset);
        if (!sparse) {
          file.require(skip, length, "the extent");
        }
        if (!self) {
          image.segments.add(file.file());
        }
        spans.add(
            new Spans.Span(
                size,
                length,
                sparse ? VmdkSparse.open(image, file, length, parent, size) : file.file(),
                skip));
      }
      size = image.size(size + length, 1, offset);
    }
    return image.disk(ContainerKind.VMDK, size, new Spans(image.file.file(), spans));
  }
}
