package dev.bytemill.cluster.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The SQL examples of the Spark guide give the results that it shows. */
final class GuideScenarios extends SqlScenario {
  private static List<String> blocks(String page, String language) {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private void extract(String day, String hex) throws IOException {
    Files.write(file("landing/day=" + day + "/sales.dat"), HexFormat.of().parseHex(hex));
  }

  public void theGuideIsRight() throws IOException {
    String page = Files.readString(Path.of("spark.md")).replace("/data", dir.toString());
    Files.writeString(dir.resolve("sale.cpy"), blocks(page, "cobol").get(0));
    extract("2026-03-01", "F0F0F0F1E3C5C140404000250C" + "F0F0F0F2D4C9D3D2404000100D");
    extract("2026-03-02", "F0F0F0F3D9C9C3C5404001200C" + "F0F0F0F4D1C1D4404040ABCDEF");
    List<String> results = new ArrayList<>();
    for (String block : blocks(page, "sql")) {
      results.add(
          Stream.of(block.split(";\n"))
              .flatMap(statement -> sql.sql(statement).collectAsList().stream())
              .map(row -> row.mkString(" ") + "\n")
              .collect(Collectors.joining()));
    }
    assertThat(results).hasSize(4).isEqualTo(blocks(page, "text"));
  }
}
