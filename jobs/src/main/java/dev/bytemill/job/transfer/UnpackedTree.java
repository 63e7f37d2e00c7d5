package dev.bytemill.job.transfer;

import dev.bytemill.io.archive.Member;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.store.Permissions;
import dev.bytemill.io.unpack.Held;
import dev.bytemill.job.runner.InputResolver;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Says where {@code copy --unpack} puts what some files and directories hold. */
public final class UnpackedTree {
  private UnpackedTree() {}

  /**
   * The members of an archive that was named go straight into the target, as with {@code tar -C}.
   * Any other archive becomes a directory of its own name.
   *
   * @param into whether the sources go into the target, and do not become it
   */
  public static List<PlacedFile> of(
      List<String> sources,
      List<Held> held,
      boolean into,
      InputResolver resolver,
      Consumer<String> warnings) {
    Set<String> named = new HashSet<>(sources);
    List<PlacedFile> files = new ArrayList<>();
    List<String> left = new ArrayList<>();
    for (Held one : held) {
      Member member = one.member();
      String path = below(one.name(), named, into).replace(Member.SEPARATOR, "/");
      if (member != null && member.isDirectory()) {
        files.add(new PlacedFile(one.name(), null, path, Attributes.NONE));
      } else if (!one.hasData()) {
        left.add(one.name());
      } else {
        Input input = resolver.select(one);
        if (input != null) {
          files.add(new PlacedFile(one.name(), input, path, attributes(member, input)));
        }
      }
    }
    if (!left.isEmpty()) {
      warnings.accept(
          "%s: it is a link or a device, and is not copied (%s such member(s)); to keep those, use the archive's own tool"
              .formatted(left.get(0), left.size()));
    }
    return files;
  }

  /**
   * A name without the source that it starts with, but for that source's last part if it stays a
   * level.
   */
  private static String below(String name, Set<String> sources, boolean into) {
    for (int end = name.length(); end > 0; end--) {
      boolean border =
          end == name.length()
              || name.charAt(end) == '/'
              || name.charAt(end - 1) == '/'
              || name.startsWith(Member.SEPARATOR, end);
      if (border && sources.contains(name.substring(0, end))) {
        if (name.startsWith(Member.SEPARATOR, end)) {
          return name.substring(end + Member.SEPARATOR.length());
        }
        String source = name.substring(0, end).replaceFirst("/+$", "");
        String last = source.substring(source.lastIndexOf('/') + 1);
        return (into && !last.equals("..") ? last + "/" : "") + name.substring(end);
      }
    }
    return name.substring(name.lastIndexOf('/') + 1);
  }

  private static Attributes attributes(@Nullable Member member, Input input) {
    if (member == null) {
      return Attributes.of(input.content().firstFile(), false, false, what -> {});
    }
    // As tar does for a user, nobody else gets to write.
    return new Attributes(
        member.mode() == 0 ? null : new Permissions(member.mode() & 0755, null, null),
        null,
        FileTime.from(member.modified(), TimeUnit.SECONDS),
        () -> {});
  }
}
