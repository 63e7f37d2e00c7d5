package dev.bytemill.format.c;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.token.CInteger;
import dev.bytemill.format.c.token.CWord;
import dev.bytemill.format.layout.GroupType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The types and constants that have been declared so far. */
final class CScope {
  /** Starts the key of a struct, a union or an enum, whose tags are apart from other names. */
  static final String TAG = "struct ";

  private final @Nullable CScope standard;
  private final Map<String, CType> types = new LinkedHashMap<>();
  private final Map<String, String> files = new HashMap<>();
  private final Map<String, CInteger> constants = new HashMap<>();
  private final List<String> recentTypes = new ArrayList<>();

  /** {@code standard} holds the types that a name has until the header defines it. */
  CScope(@Nullable CScope standard) {
    this.standard = standard;
  }

  @Nullable CType type(String key) {
    CType own = types.get(key);
    return own != null || standard == null ? own : standard.type(key);
  }

  boolean declares(String key) {
    return types.containsKey(key);
  }

  @Nullable CInteger constant(String name) {
    return constants.get(name);
  }

  /** Two definitions in one file that differ are an error, since either might be the one meant. */
  void define(String key, CType type, CWord place) {
    boolean conflict =
        place.file().equals(files.put(key, place.file()))
            && types.get(key) instanceof CType.Known before
            && type instanceof CType.Known now
            && !before.equals(now);
    types.put(
        key,
        conflict
            ? CType.failed(
                place.wrong(place.text() + " is defined twice, in different ways; remove one"))
            : type);
    recentTypes.add(key);
  }

  void define(String name, CInteger value) {
    constants.put(name, value);
  }

  void fail(String key, Failure reason) {
    types.put(key, CType.failed(reason));
  }

  void startDeclaration() {
    recentTypes.clear();
  }

  /** Makes the types that the current declaration defined fail when they are used. */
  void failDeclaration(Failure reason) {
    recentTypes.forEach(key -> fail(key, reason));
  }

  /** The first few structs, those of one file before those that it includes. */
  String structs(String file) {
    return types.entrySet().stream()
        .filter(
            type ->
                type.getValue() instanceof CType.Known known && known.type() instanceof GroupType)
        .map(Map.Entry::getKey)
        .sorted(Comparator.comparing(key -> !file.equals(files.get(key))))
        .limit(30)
        .collect(Collectors.joining(", "));
  }
}
