package dev.bytemill.cli;

import dev.bytemill.engine.spark.NewSparkPlatform;
import dev.bytemill.simd.Loop;
import dev.bytemill.simd.Simd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prepares a class archive for {@code bin/bytemill}, in the current folder. With {@code direct} or
 * {@code spark}, it runs the commands on small files, so that their classes are loaded. With {@code
 * libraries}, it writes a jar that names the others of its class path.
 */
public final class ArchiveTraining {
  private static final List<String> LINES =
      List.of(
          "generate --size 64K --random 1 in",
          "search --help",
          "dump in",
          "inspect in",
          "search -x 45 -t a in",
          "search -f patterns --count --format csv --summary summary in",
          "search -e [a-z]+@[0-9]{4} -e [0-9a-f]{40} --line in",
          "strings in",
          "carve in",
          "count in",
          "stats in",
          "stats --format csv in",
          "records --layout a:i32,b:f32,c:bytes(8) --format jsonl --output rows in",
          "checksum -a crc32c,blake3,md5,sha1,sha256 in",
          "copy --verify in copy",
          "compare in copy",
          "replace -x 45 --with-text a in replaced",
          "copy tree tree-copy",
          "search -t a tree",
          "records --layout a:i32,b:f32,c:f64 --output table in");

  private static final Pattern WITHOUT_SPARK =
      Pattern.compile(
          "(dev/bytemill/(?!api|sql|mapreduce|engine/spark|io/hadoop|output/parquet|simd/vector|shaded).*)\\.class");

  /**
   * The JVM opens jars in order until it finds a class, and all 200 take 0.15 s. So these come
   * first.
   */
  private static final List<String> OWN_LIBRARIES =
      List.of(
          "jackson-core-2",
          "jna-",
          "commons-compress-",
          "commons-io-",
          "commons-codec-",
          "zstd-",
          "lz4-",
          "xz-",
          "snappy-",
          "parquet-",
          "slf4j-");

  private ArchiveTraining() {}

  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    if (arguments[0].equals("libraries")) {
      nameLibraries();
      return;
    }
    Files.writeString(Files.createDirectory(Path.of("tree")).resolve("file"), "a");
    Files.writeString(Path.of("patterns"), "0102\n0304\n0506\nname = \"text\"\n");
    System.setProperty("bytemill.conf", ".");
    Files.writeString(Path.of("spark-defaults.conf"), "spark.testing.reservedMemory 0\n");
    FatalErrors.install(false);
    HeadStart.begin(new String[] {"search", "patterns"});
    Stream.of(Loop.values()).forEach(Simd::prepare);
    int worst = 0;
    for (String line :
        Stream.concat(LINES.stream(), Stream.of("search -x 45 in --engine " + arguments[0]))
            .toList()) {
      worst = Math.max(worst, Main.run(line.split(" ", -1), new NewSparkPlatform()).exitCode());
    }
    loadTheRest();
    FatalErrors.exit(worst);
  }

  /** One class that the archive lacks has the JVM read the index of the jar, which takes 8 ms. */
  private static void loadTheRest() throws IOException, ClassNotFoundException {
    try (JarFile jar = new JarFile(System.getProperty("java.class.path").split(":", -1)[0])) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        Matcher own = WITHOUT_SPARK.matcher(entry.getName());
        if (own.matches()) {
          Class.forName(
              own.group(1).replace('/', '.'), false, ArchiveTraining.class.getClassLoader());
        }
      }
    }
  }

  private static void nameLibraries() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest
        .getMainAttributes()
        .putValue(
            "Class-Path",
            Stream.of(System.getProperty("java.class.path").split(":", -1))
                .skip(1)
                .sorted(Comparator.comparingInt(ArchiveTraining::rank))
                .map(jar -> Path.of(jar).toUri().toString())
                .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(Path.of("libraries.jar")), manifest).close();
  }

  private static int rank(String jar) {
    String name = jar.substring(jar.lastIndexOf('/') + 1);
    return (int) OWN_LIBRARIES.stream().takeWhile(library -> !name.startsWith(library)).count();
  }
}
