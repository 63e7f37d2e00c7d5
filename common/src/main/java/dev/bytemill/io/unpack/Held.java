package dev.bytemill.io.unpack;

import dev.bytemill.failure.Attempt;
import dev.bytemill.failure.Failure;
import dev.bytemill.io.archive.Member;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.FileEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One input that a file has become, or why a part of that file cannot be read.
 *
 * @param member the entry of the innermost archive that it comes from, if it comes from one
 * @param segments the further files that it is made of, which are no inputs of their own
 */
public record Held(
    String name,
    Attempt<Input> input,
    @Nullable Member member,
    List<Input> segments,
    List<String> warnings) {
  /** An input that is one file, or one member. */
  public static Held of(Input input, @Nullable Member member) {
    return new Held(input.name(), new Attempt<>(input, null), member, List.of(), List.of());
  }

  /** A member that is no regular file. */
  static Held withoutData(String name, Member member) {
    return new Held(name, new Attempt<>(null, null), member, List.of(), List.of());
  }

  /**
   * False for a member that is a directory, a link or a device, which only a copy has a use for.
   */
  public boolean hasData() {
    return member == null || member.input() != null;
  }

  static Held failed(String name, Failure failure) {
    return new Held(name, new Attempt<>(null, failure), null, List.of(), List.of());
  }

  /** What each of some files has become, without the files that are segments of another. */
  static List<Held> withoutSegments(List<Input> files, List<List<Held>> held) {
    Set<Object> used = new HashSet<>();
    held.forEach(all -> all.forEach(one -> one.segments.forEach(file -> used.add(key(file)))));
    List<Held> kept = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      // Two descriptors that name each other must not both be left out.
      if (used.isEmpty()
          || !used.contains(key(files.get(i)))
          || held.get(i).stream().anyMatch(one -> !one.segments.isEmpty() && one.member == null)) {
        kept.addAll(held.get(i));
      }
    }
    return kept;
  }

  private static Object key(Input file) {
    FileEntry entry = file.content().file();
    return entry == null ? file.name() : entry.location().text().replace("/./", "/");
  }
}
