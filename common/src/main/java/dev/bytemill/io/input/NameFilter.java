package dev.bytemill.io.input;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.store.FileEntry;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/**
 * Chooses among the entries of directories, with globs as in gitignore. A glob with a slash before
 * its end is matched against the relative path, and any other against the name. A slash at the end
 * means a directory, and {@code !} at the start reverses the rule. The last rule that matches wins.
 */
public final class NameFilter {
  public static final NameFilter ALL = new NameFilter(List.of(), List.of());

  private static final Pattern OWN_TEMPORARY =
      Pattern.compile("\\.bytemill-[0-9a-f]+(-\\w+)?\\.(tmp|old|new|commit)");

  /** What the writers of Hadoop, Spark, Hive and DistCp make while they work, or as their notes. */
  private static final Pattern WORKING =
      Pattern.compile(
          "(?s)_temporary|.*\\._COPYING_|_(committed|started)_.*|_spark_metadata|__magic(_job-.*)?"
              + "|\\.(spark|hive)-staging.*|\\.distcp\\.tmp\\..*|_(common_)?metadata|.*_\\$folder\\$");

  private final boolean committedOnly;
  private final List<Rule> includes;
  private final List<Rule> excludes;
  private final Set<String> used = ConcurrentHashMap.newKeySet();
  private volatile boolean applied;

  private record Rule(String text, boolean negated, boolean directories, Predicate<String> glob) {
    static Rule parse(String text) {
      String glob = text.replaceFirst("^!", "").replaceFirst("/$", "");
      try {
        return new Rule(
            text,
            text.startsWith("!"),
            text.endsWith("/"),
            Glob.compile(glob.contains("/") ? glob.replaceFirst("^\\.?/", "") : "**/" + glob));
      } catch (PatternSyntaxException e) {
        throw Failure.usage("'" + text + "' is not a valid glob: " + e.getDescription());
      }
    }

    boolean matches(String path, boolean directory) {
      if (directory || !directories) {
        return glob.test(path);
      }
      // A rule for a directory covers the files below it.
      int slash = path.lastIndexOf('/');
      return slash >= 0
          && (glob.test(path.substring(0, slash)) || matches(path.substring(0, slash), false));
    }
  }

  public NameFilter(List<String> includes, List<String> excludes) {
    this(
        includes.stream().map(Rule::parse).toList(),
        excludes.stream().map(Rule::parse).toList(),
        false);
  }

  private NameFilter(List<Rule> includes, List<Rule> excludes, boolean committedOnly) {
    this.includes = includes;
    this.excludes = excludes;
    this.committedOnly = committedOnly;
  }

  /** The same, for a folder that other jobs may be writing to. */
  public NameFilter withoutWorkingFiles() {
    return new NameFilter(includes, excludes, true);
  }

  /** The same, but taking every file that is not excluded. */
  public NameFilter withoutIncludes() {
    return includes.isEmpty() ? this : new NameFilter(List.of(), excludes, committedOnly);
  }

  public boolean hasIncludes() {
    return !includes.isEmpty();
  }

  /** Whether a file is wanted, and so is each directory on its way. */
  public boolean acceptsPath(String relativePath) {
    for (int end = relativePath.indexOf('/');
        end >= 0 && !excludes.isEmpty();
        end = relativePath.indexOf('/', end + 1)) {
      if (!accepts(relativePath.substring(0, end), true)) {
        return false;
      }
    }
    return accepts(relativePath, false);
  }

  /** Whether some part of a path is left out as the working file of another job. */
  boolean isWorking(String path) {
    return committedOnly && Stream.of(path.split("/", 0)).anyMatch(WORKING.asMatchPredicate());
  }

  /** Whether an entry at this path below the listed directory is wanted. */
  public boolean accepts(String relativePath, boolean directory) {
    if (includes.isEmpty() && excludes.isEmpty()) {
      return !isWorking(relativePath);
    }
    applied = true;
    boolean excluded = false;
    for (Rule rule : excludes) {
      excluded = rule.matches(relativePath, directory) ? !rule.negated : excluded;
    }
    boolean included = directory || includes.stream().allMatch(Rule::negated);
    for (Rule rule : includes) {
      if (rule.matches(relativePath, directory)) {
        included = !rule.negated;
        if (!directory) {
          used.add(rule.text);
        }
      }
    }
    return included && !excluded && !isWorking(relativePath);
  }

  /** The same for a listed entry. One that could not be looked up may be a directory. */
  public boolean accepts(String path, FileEntry entry) {
    return accepts(path, entry.isDirectory()) || (entry.problem() != null && accepts(path, true));
  }

  /** The include globs that matched no file of the directories that were listed. */
  public List<String> unmatchedIncludes() {
    return includes.stream()
        .filter(rule -> applied && !rule.negated && !used.contains(rule.text))
        .map(Rule::text)
        .toList();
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
