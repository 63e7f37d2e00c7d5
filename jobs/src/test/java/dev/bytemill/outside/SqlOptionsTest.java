package dev.bytemill.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.cli.option.InputOptions;
import dev.bytemill.cli.option.LayoutOptions;
import dev.bytemill.cli.option.PatternOptions;
import dev.bytemill.cli.option.Syntax;
import dev.bytemill.testing.Tool;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;

/** The SQL source reads its options itself, and must keep up with the commands. */
class SqlOptionsTest {
  private static AbstractThrowableAssert<?, ?> loading(Map<String, String> options) {
    return assertThatThrownBy(
        () -> Tool.session().read().format("bytemill").options(options).load("none"));
  }

  @Test
  void itKnowsEveryOptionOfRecordsPatternsAndInputs() {
    Syntax syntax = new Syntax();
    new InputOptions(syntax);
    new LayoutOptions(syntax);
    new PatternOptions(syntax);
    List<String> names =
        syntax.options().stream()
            .flatMap(option -> Stream.of(option.names()))
            .filter(name -> name.startsWith("--") && !name.equals("--skip-unreadable"))
            .map(name -> name.substring(2))
            .toList();
    loading(Map.of("colour", "red"))
        .satisfies(e -> assertThat(e.getMessage().split("choose from |, ", -1)).containsAll(names));
  }

  @Test
  void aWrongValueOrASecondSpellingIsRefused() {
    loading(Map.of("layout", "a:u8", "flat", "yes")).hasMessageContainingAll("flat", "'yes'");
    loading(Map.of("text", "", "ignore-case", "")).hasMessageNotContaining("ignore-case");
    loading(Map.of("record_length", "4", "recordLength", "5")).hasMessageContaining("only one");
    loading(Map.of("layout", "a:u8", "line", "true")).hasMessageContaining("line does not apply");
  }
}
