package dev.bytemill.sql.option;

import dev.bytemill.failure.Failure;
import dev.bytemill.notation.Sizes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A query's options as typed values. It notes each name that is asked for, to find the others. */
public final class GivenOptions {
  private final Map<String, String> given;
  private final List<String> asked = new ArrayList<>();

  public GivenOptions(Map<String, String> given) {
    this.given = given;
  }

  /** SQL cannot write a hyphen without quotes, so record_length and recordLength do as well. */
  public static String plain(String name) {
    return name.replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
  }

  /** The names that have been asked for, in order. */
  public List<String> asked() {
    return List.copyOf(asked);
  }

  /** The key by which an option was given; null if it was not. */
  @Nullable String key(String name) {
    List<String> keys =
        given.keySet().stream().filter(key -> plain(key).equals(plain(name))).toList();
    if (keys.size() > 1) {
      throw Failure.usage("the options " + keys + " are the same; give only one");
    }
    return keys.isEmpty() ? null : keys.get(0);
  }

  public @Nullable String text(String name) {
    asked.add(name);
    String key = key(name);
    return key == null ? null : given.get(key);
  }

  public <T> Optional<T> value(String name, Function<String, T> parse) {
    try {
      return Optional.ofNullable(text(name)).map(parse);
    } catch (Failure e) {
      throw Failure.usage("the option " + name + ": " + e.getMessage());
    }
  }

  public Optional<Long> size(String name) {
    return value(name, Sizes::parse);
  }

  /** An option cannot be repeated, so it takes a line for each value. */
  public List<String> lines(String name) {
    return value(name, text -> text.lines().toList()).orElse(List.of());
  }

  /** An empty value is false. */
  public boolean flag(String name) {
    return choice(name, "true", "false", "").orElse("").equals("true");
  }

  @SafeVarargs
  public final <T> Optional<T> choice(String name, T... choices) {
    Map<String, T> byName = new LinkedHashMap<>();
    for (T choice : choices) {
      byName.put(choice.toString().toLowerCase(Locale.ROOT), choice);
    }
    return value(
        name,
        text -> {
          T chosen = byName.get(text.toLowerCase(Locale.ROOT));
          if (chosen == null) {
            throw Failure.usage(
                "'" + text + "' is not one of " + String.join(" ", byName.keySet()).strip());
          }
          return chosen;
        });
  }
}
