package dev.bytemill.output.page;

import dev.bytemill.format.header.Region;
import dev.bytemill.kernel.stats.Histogram;
import dev.bytemill.notation.Sizes;
import dev.bytemill.simd.ScalarLoops;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The drawings of a page. Along the file and upwards, each runs from 0 to 100. */
record Charts(List<Histogram> cells, Histogram total) {
  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private double x(long offset) {
    return Math.min(100, 100.0 * (offset - total.offset()) / Math.max(1, total.bytes()));
  }

  /** The area under a share from 0 to 1 of each cell. */
  private String area(String style, ToDoubleFunction<Histogram> share) {
    return cells.stream()
        .map(
            cell ->
                format(
                    "V%.1fH%.3f",
                    100 - 100 * share.applyAsDouble(cell), x(cell.offset() + cell.bytes())))
        .collect(Collectors.joining("", "<path class=\"" + style + "\" d=\"M0 100", "V100Z\"/>"));
  }

  String entropy() {
    return area("entropy", cell -> cell.entropy() / Byte.SIZE);
  }

  String kinds() {
    return area("other", cell -> 1)
        + area("text", cell -> share(cell, "zero") + share(cell, "text"))
        + area("zero", cell -> share(cell, "zero"));
  }

  private static String kind(int value) {
    return value == 0
        ? "zero"
        : (value >= ' ' && value <= '~') || ScalarLoops.isSpace(value) ? "text" : "other";
  }

  private static double share(Histogram cell, String kind) {
    return (double)
            IntStream.range(0, Histogram.VALUES)
                .filter(value -> kind(value).equals(kind))
                .mapToLong(value -> cell.counts()[value])
                .sum()
        / cell.bytes();
  }

  String hover() {
    return cells.stream()
        .map(
            cell ->
                format(
                    "<rect x=\"%.3f\" width=\"%.3f\" height=\"100\" data-tip=\"offset %d (0x%X),"
                        + " %s&#10;entropy %.2f · zero %.0f%% · text %.0f%% · other %.0f%%\"/>",
                    x(cell.offset()),
                    x(cell.offset() + cell.bytes()) - x(cell.offset()),
                    cell.offset(),
                    cell.offset(),
                    Sizes.show(cell.bytes()),
                    cell.entropy(),
                    100 * share(cell, "zero"),
                    100 * share(cell, "text"),
                    100 * share(cell, "other")))
        .collect(Collectors.joining("\n"));
  }

  String band(Region region, String escapedName) {
    double width =
        x(region.offset() + Math.min(region.length(), Long.MAX_VALUE - region.offset()))
            - x(region.offset());
    return format(
        "<span style=\"left:%.3f%%;width:%.3f%%\" data-tip=\"%s&#10;offset %d, %s\">%s</span>",
        x(region.offset()),
        width,
        escapedName,
        region.offset(),
        Sizes.show(region.length()),
        width < 3 ? "" : escapedName);
  }

  String axis() {
    return IntStream.rangeClosed(0, 4)
        .mapToObj(
            quarter ->
                "<span>"
                    + Sizes.show(total.offset() + Math.round(total.bytes() * (quarter / 4.0)))
                    + "</span>")
        .collect(Collectors.joining());
  }

  /**
   * Zeros often outnumber the rest a thousand times, so heights are logarithmic, from a tenth of
   * the rarest value.
   */
  String histogram() {
    LongSummaryStatistics present =
        Arrays.stream(total.counts()).filter(count -> count > 0).summaryStatistics();
    double floor = present.getMin() / 10.0;
    StringBuilder bars = new StringBuilder();
    for (int value = 0; value < Histogram.VALUES; value++) {
      long count = total.counts()[value];
      double height =
          count == 0 ? 0 : 100 * Math.log(count / floor) / Math.log(present.getMax() / floor);
      bars.append(
          format(
              "<g data-tip=\"byte 0x%02X: %,d times\"><rect class=\"gap\" x=\"%d\" width=\"1\""
                  + " height=\"100\"/><rect class=\"%s\" x=\"%d\" y=\"%.1f\" width=\".8\""
                  + " height=\"%.1f\"/></g>\n",
              value, count, value, kind(value), value, 100 - height, height));
    }
    return bars.toString();
  }
}
