package dev.bytemill.source;

import dev.bytemill.failure.Failure;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Chooses among the entries of directories. A glob with a slash is matched against the relative
 * path.
 */
public final class NameFilter {
  public static final NameFilter ALL = new NameFilter(List.of(), List.of());

  private static final Pattern OWN_TEMPORARY = Pattern.compile("\\.bytemill-[0-9a-f]+-\\w+\\.tmp");

  private final List<Predicate<String>> includes;
  private final List<Predicate<String>> excludes;

  public NameFilter(List<String> includes, List<String> excludes) {
    this.includes = includes.stream().map(NameFilter::rule).toList();
    this.excludes = excludes.stream().map(NameFilter::rule).toList();
  }

  private static Predicate<String> rule(String glob) {
    try {
      Predicate<String> matcher = glob(glob);
      return glob.contains("/")
          ? matcher
          : path -> matcher.test(path.substring(path.lastIndexOf('/') + 1));
    } catch (PatternSyntaxException e) {
      throw Failure.usage("'" + glob + "' is not a valid glob: " + e.getDescription());
    }
  }

  static Predicate<String> glob(String glob) {
    PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob);
    return name -> matcher.matches(Path.of(name));
  }

  /** Whether an entry at this path below the listed directory is wanted. */
  public boolean accepts(String relativePath, boolean directory) {
    for (Predicate<String> exclude : excludes) {
      if (exclude.test(relativePath)) {
        return false;
      }
    }
    return directory
        || includes.isEmpty()
        || includes.stream().anyMatch(rule -> rule.test(relativePath));
  }

  /** Whether a name is one of Hadoop's markers, which are not data. */
  public static boolean isMarker(String name) {
    return name.equals("_SUCCESS")
        || (name.startsWith(".") && name.endsWith(".crc") && name.length() > 5);
  }

  /** Whether a name is the unfinished output of a Bytemill job. */
  public static boolean isTemporary(String name) {
    return name.startsWith(".bytemill-") && OWN_TEMPORARY.matcher(name).matches();
  }
}
