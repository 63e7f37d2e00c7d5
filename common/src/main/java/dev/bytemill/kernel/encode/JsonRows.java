package dev.bytemill.kernel.encode;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamReadException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.encode.Literal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a line of JSON as maps and lists. Numbers stay text, so that none is rounded. */
final class JsonRows {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private JsonRows() {}

  /** With {@code typed}, the line may hold the objects of {@link TypedJson}. */
  static Map<?, ?> parse(String line, boolean typed) {
    try (JsonParser in = JSON.createParser(line)) {
      in.nextToken();
      if (value(in, typed) instanceof Map<?, ?> row && in.nextToken() == null) {
        return row;
      }
      throw Failure.data("expected one JSON object on each line; correct it");
    } catch (StreamReadException e) {
      throw Failure.data(
          "column "
              + e.getLocation().getColumnNr()
              + ": it is not a line of JSON ("
              + e.getOriginalMessage()
                  .replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", "")
              + "); correct it");
    } catch (IOException e) {
      throw Failure.data("it is not a line of JSON (" + Failure.reason(e) + "); correct it");
    }
  }

  private static @Nullable Object value(JsonParser in, boolean typed) throws IOException {
    if (in.isExpectedStartObjectToken()) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
        in.nextToken();
        map.put(key, value(in, typed));
      }
      return typed ? TypedJson.read(map) : map;
    } else if (in.isExpectedStartArrayToken()) {
      List<@Nullable Object> list = new ArrayList<>();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        list.add(value(in, typed));
      }
      return list;
    }
    return in.hasToken(JsonToken.VALUE_NULL)
        ? null
        : in.hasToken(JsonToken.VALUE_NUMBER_INT) || in.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
            ? new Literal(in.getText())
            : in.getText();
  }
}
