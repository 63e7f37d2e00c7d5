package dev.bytemill.output.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.TerminalText;
import dev.bytemill.format.header.Region;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.stats.Histogram;
import dev.bytemill.kernel.stats.Profile;
import dev.bytemill.notation.Sizes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One self-contained page that shows a file at a glance. Its size does not depend on the file's.
 */
public record StatsPage(Input input, Profile profile, List<Region> regions, List<String> notes) {
  /** Columns along the file. */
  public static final int CELLS = 1024;

  private static final int MAX_REGIONS = 500;
  private static final int MAX_TEXT = 200;
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

  public String html() {
    Histogram total = profile.total(input.start());
    Charts charts = new Charts(profile.cells(), total);
    List<Region> named =
        regions.stream().filter(region -> region.name() != null && region.length() > 0).toList();
    List<Region> shown = named.subList(0, Math.min(MAX_REGIONS, named.size()));
    List<String> remarks = new ArrayList<>(notes);
    if (shown.size() < named.size()) {
      remarks.add(
          "These are the first "
              + shown.size()
              + " of "
              + named.size()
              + " regions; inspect lists all.");
    }
    String kind =
        regions.isEmpty() || regions.get(0).kind().equals("unknown")
            ? ""
            : " · " + regions.get(0).kind().toUpperCase(Locale.ROOT);
    Map<String, String> parts =
        Map.of(
            "name", escape(input.name()),
            "facts",
                String.format(
                    Locale.ROOT,
                    "%s (%,d bytes) from offset %,d%s · entropy %.2f bits a byte",
                    Sizes.show(total.bytes()),
                    total.bytes(),
                    total.offset(),
                    kind,
                    total.entropy()),
            "bands",
                shown.stream()
                    .map(region -> charts.band(region, escape(String.valueOf(region.name()))))
                    .collect(Collectors.joining()),
            "entropy", charts.entropy(),
            "kinds", charts.kinds(),
            "hover", charts.hover(),
            "axis", charts.axis(),
            "histogram", charts.histogram(),
            "regions", table(shown),
            "notes",
                remarks.stream()
                    .map(note -> "<p>" + escape(note) + "</p>")
                    .collect(Collectors.joining()));
    return PLACEHOLDER
        .matcher(template())
        .replaceAll(place -> Matcher.quoteReplacement(requireNonNull(parts.get(place.group(1)))));
  }

  private static String table(List<Region> regions) {
    if (regions.isEmpty()) {
      return "<p>No partitions, sections or chunks were found.</p>";
    }
    return regions.stream()
        .map(
            region ->
                String.format(
                    Locale.ROOT,
                    "<tr><td>%s<td>%,d<td>%,d<td>%s<td>%s",
                    escape(String.valueOf(region.name())),
                    region.offset(),
                    region.length(),
                    Sizes.show(region.length()),
                    escape(
                        Stream.of("name", "type")
                            .map(region.details()::get)
                            .filter(value -> value != null && !value.equals(""))
                            .map(String::valueOf)
                            .findFirst()
                            .orElse(""))))
        .collect(
            Collectors.joining(
                "\n",
                "<table><tr><th>Region<th>Offset<th>Bytes<th>Size<th>Name or type\n",
                "</table>"));
  }

  private static String escape(String text) {
    String visible = TerminalText.text(text);
    return (visible.length() > MAX_TEXT ? visible.substring(0, MAX_TEXT) + "…" : visible)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&#34;");
  }

  private static String template() {
    try (InputStream in = requireNonNull(StatsPage.class.getResourceAsStream("stats.html"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
