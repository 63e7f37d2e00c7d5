package dev.bytemill.cli;

import dev.bytemill.engine.spark.NewSparkPlatform;
import dev.bytemill.simd.Loop;
import dev.bytemill.simd.Simd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs the commands on small files in the current folder, so that {@code bin/bytemill} can archive
 * the classes that they load. Help is left out, since its lambdas would keep many of picocli's
 * classes out of the archive; see {@code OptionParser.Converter}.
 */
public final class ArchiveTraining {
  private static final List<String> LINES =
      List.of(
          "generate --size 64K --random 1 in",
          "dump in",
          "inspect in",
          "search -x 45 -t a in",
          "search -f patterns --count --format csv --summary summary in",
          "search -e [a-z]+@[0-9]{4} -e [0-9a-f]{40} --line in",
          "strings in",
          "count in",
          "stats in",
          "records --layout a:i32,b:f32,c:bytes(8) --format jsonl --output rows in",
          "checksum -a crc32c,blake3,sha256 in",
          "copy --verify in copy",
          "compare in copy",
          "replace -x 45 --with-text a in replaced",
          "search -x 45 --engine spark in");

  private ArchiveTraining() {}

  public static void main(String[] arguments) throws IOException {
    Files.writeString(Path.of("patterns"), "0102\n0304\n0506\nname = \"text\"\n");
    FatalErrors.install(false);
    HeadStart.begin(new String[] {"search", "patterns"});
    Stream.of(Loop.values()).forEach(Simd::prepare);
    int worst = 0;
    for (String line : LINES) {
      worst = Math.max(worst, Main.run(line.split(" ", -1), new NewSparkPlatform()).exitCode());
    }
    FatalErrors.exit(worst);
  }
}
