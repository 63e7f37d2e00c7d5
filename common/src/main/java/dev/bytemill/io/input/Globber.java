package dev.bytemill.io.input;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Finds what a name stands for: the thing that has it, or else the matches of it as a glob. */
public record Globber(Stores stores) {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  /** At least one entry, in name order. */
  public List<NamedEntry> resolve(String name) {
    try {
      NamedEntry literal = lookUp(name);
      if (literal != null) {
        return List.of(literal);
      }
      Matcher wildcard = WILDCARD.matcher(name);
      if (!wildcard.find()) {
        throw new NoSuchFileException(name);
      }
      int cut = name.lastIndexOf('/', wildcard.start()) + 1;
      NamedEntry base = lookUp(cut == 0 ? "." : name.substring(0, cut));
      List<NamedEntry> matches =
          base == null
              ? List.of()
              : expand(
                  new NamedEntry(name.substring(0, cut), base.entry()),
                  List.of(name.substring(cut).split("/+", 0)));
      if (matches.isEmpty()) {
        throw Failure.unreadable(name + ": no file has this name or matches it; check the name");
      }
      return matches;
    } catch (PatternSyntaxException e) {
      throw Failure.reading(name, new NoSuchFileException(name));
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }

  private @Nullable NamedEntry lookUp(String name) throws IOException {
    Location location = Location.parse(name);
    FileEntry entry = stores.of(location).stat(location);
    return entry == null ? null : new NamedEntry(name, entry);
  }

  /** A name, and the parts of the glob that are left to match below it. */
  private record Candidate(NamedEntry at, List<String> parts) {}

  /** Goes down a level at a time, so that the directories of one are listed together. */
  private List<NamedEntry> expand(NamedEntry base, List<String> parts) throws IOException {
    List<Candidate> candidates = List.of(new Candidate(base, parts));
    while (candidates.stream().anyMatch(candidate -> !candidate.parts.isEmpty())) {
      candidates = Parallel.map(candidates, this::step).stream().flatMap(List::stream).toList();
    }
    return candidates.stream().map(Candidate::at).toList();
  }

  private List<Candidate> step(Candidate candidate) throws IOException {
    List<String> parts = candidate.parts;
    FileEntry entry = candidate.at.entry();
    String problem = entry.problem();
    if (!parts.isEmpty() && problem != null) {
      // It may hold matches. As a match itself, it is reported in its turn.
      FileEntry unknown = FileEntry.unknown(entry.location(), false, problem);
      return List.of(new Candidate(new NamedEntry(candidate.at.name(), unknown), List.of()));
    }
    if (parts.isEmpty() || !entry.isDirectory()) {
      return parts.isEmpty() ? List.of(candidate) : List.of();
    }
    List<String> rest = parts.subList(1, parts.size());
    boolean anyDepth = parts.get(0).equals("**") && !rest.isEmpty();
    List<Candidate> next =
        new ArrayList<>(anyDepth ? List.of(new Candidate(candidate.at, rest)) : List.of());
    Predicate<String> glob = Glob.compile(parts.get(0));
    for (NamedEntry child : candidate.at.children(stores)) {
      String last = child.entry().location().name();
      if (!NameFilter.isMarker(last) && glob.test(last) && !(anyDepth && child.entry().link())) {
        next.add(new Candidate(child, anyDepth ? parts : rest));
      }
    }
    return next;
  }
}
