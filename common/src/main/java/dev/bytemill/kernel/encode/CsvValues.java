package dev.bytemill.kernel.encode;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import dev.bytemill.failure.Failure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits one row of CSV into its values, for one thread. An empty value without quotes is null. */
final class CsvValues {
  private final char separator;
  private final List<@Nullable String> values = new ArrayList<>();
  private @Nullable CsvParser parser;

  CsvValues(char separator) {
    this.separator = separator;
  }

  /** The list is reused for the next row. */
  List<@Nullable String> split(String row) {
    values.clear();
    if (row.indexOf('"') >= 0) {
      try {
        String[] quoted = parser().parseLine(row);
        values.addAll(quoted == null ? List.of() : Arrays.asList(quoted));
      } catch (TextParsingException e) {
        throw Failure.data(
            "a quoted value has text after its closing quote; double the quotes inside it");
      }
      return values;
    }
    for (int from = 0, to = 0; to < row.length(); from = to + 1) {
      to = row.indexOf(separator, from);
      to = to < 0 ? row.length() : to;
      values.add(from == to ? null : row.substring(from, to));
    }
    return values;
  }

  private CsvParser parser() {
    if (parser == null) {
      CsvParserSettings settings = new CsvParserSettings();
      settings.getFormat().setDelimiter(separator);
      settings.setCommentProcessingEnabled(false);
      settings.trimValues(false);
      settings.setSkipBitsAsWhitespace(false);
      settings.setNormalizeLineEndingsWithinQuotes(false);
      settings.setEmptyValue("");
      settings.setMaxCharsPerColumn(-1);
      settings.setMaxColumns(1 << 20);
      settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.RAISE_ERROR);
      settings.setReadInputOnSeparateThread(false);
      parser = new CsvParser(settings);
    }
    return parser;
  }
}
