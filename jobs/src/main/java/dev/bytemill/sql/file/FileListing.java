package dev.bytemill.sql.file;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.hadoop.SharedInputs;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.util.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Lists the files of a query, and opens none of them.
 *
 * @param hadoopOptions the settings in {@code conf} that the query gave
 */
public record FileListing(
    List<String> paths,
    NameFilter filter,
    FileOptions options,
    Map<String, String> hadoopOptions,
    Configuration conf,
    Stores stores) {

  public List<ListedFile> list(Consumer<String> warnings) {
    List<ListedFile> files = placed(SharedInputs.list(paths, filter, conf, stores));
    if (!options.filters().isEmpty()) {
      files = files.stream().filter(index()::accepts).toList();
    }
    List<ListedFile> hidden =
        files.stream()
            .filter(file -> file.isHidden() && !paths.contains(file.input().name()))
            .toList();
    if (!hidden.isEmpty()) {
      warnings.accept(
          ("%s: it is read, though Spark's own sources leave out names that start with _ or ."
                  + " (%s such file(s)); to leave them out, use exclude '[_.]*'")
              .formatted(hidden.get(0).input().name(), hidden.size()));
    }
    return files;
  }

  /** Those of some files that Spark has found under the paths, and that the filter wants. */
  public List<ListedFile> among(List<Path> found, Consumer<String> warnings) {
    Set<String> roots = bases(paths);
    Tolerance tolerance = options.tolerance();
    List<String> names =
        found.stream()
            .filter(
                path ->
                    filter
                        .withoutWorkingFiles()
                        .acceptsPath(requireNonNullElse(below(roots, path.toUri().getPath()), "")))
            .map(path -> isLocal(path) ? path.toUri().getPath() : path.toString())
            .toList();
    List<List<Input>> inputs =
        Parallel.compute(
            names,
            name -> {
              try {
                return SharedInputs.file(name, stores);
              } catch (Failure e) {
                warnings.accept(tolerance.excuse(e));
                return List.of();
              }
            });
    return placed(inputs.stream().flatMap(List::stream).toList());
  }

  private static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  private List<ListedFile> placed(List<Input> inputs) {
    String basePath = options.basePath();
    Set<String> bases = bases(basePath == null ? paths : List.of(basePath));
    List<ListedFile> files = new ArrayList<>();
    for (Input input : inputs) {
      Location location = requireNonNull(input.content().firstFile()).location();
      String relative = below(bases, ListedFile.hadoopPath(location).toUri().getPath());
      if (relative == null && basePath != null) {
        throw Failure.usage(
            input.name() + ": it is not below basePath " + basePath + "; give a folder above it");
      }
      files.add(new ListedFile(input, requireNonNullElse(relative, "")));
    }
    return files;
  }

  /** Each name, and for a glob also the folder before its first wildcard, without the store. */
  private Set<String> bases(List<String> names) {
    return names.stream()
        .flatMap(name -> Stream.of(name, name.replaceFirst("(?s)[^/]*[*?\\[{].*", ".")))
        .map(name -> qualified(name).toUri().getPath().replaceFirst("/\\.?$", ""))
        .collect(Collectors.toSet());
  }

  /** A path below the nearest base; null if it is below none. */
  private static @Nullable String below(Set<String> bases, String path) {
    for (int end = path.lastIndexOf('/'); end >= 0; end = path.lastIndexOf('/', end - 1)) {
      if (bases.contains(path.substring(0, end))) {
        return path.substring(end + 1);
      }
    }
    return null;
  }

  public Path qualified(String name) {
    return ListedFile.hadoopPath(Location.parse(SharedInputs.qualify(name, conf)));
  }

  Map<String, String> timeZone() {
    return options.only(List.of("timeZone"));
  }

  /** What Spark asks for {@code inputFiles()} and {@code refreshByPath}. */
  public SparkIndex index() {
    return new SparkIndex(options.filters(), null, paths.stream().map(this::qualified).toList()) {
      @Override
      public String[] inputFiles() {
        return list(warning -> {}).stream().map(ListedFile::uri).toArray(String[]::new);
      }
    };
  }
}
