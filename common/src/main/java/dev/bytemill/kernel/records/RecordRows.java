package dev.bytemill.kernel.records;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.export.RowSource;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.SortKey;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records, of which only the wanted fields are decoded.
 *
 * @param expected what a search found every record to hold, which is checked; or null
 */
public record RecordRows(Decoding decoding, @Nullable SortKey expected)
    implements RowSource<DecodedRows> {
  @Override
  public List<Column> columns() {
    return decoding.columns();
  }

  @Override
  public Kernel<DecodedRows> writing(List<Column> wanted, RowOutput output) {
    return new RecordKernel(decoding, output, expected, wanted.equals(columns()) ? null : wanted);
  }

  /** A field hides a position of the same name. */
  @Override
  public List<Column> positions() {
    Set<String> own =
        columns().stream()
            .skip(decoding.withPosition() ? Decoding.POSITION.size() : 0)
            .map(column -> column.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return Decoding.POSITION.stream().filter(column -> !own.contains(column.name())).toList();
  }

  @Override
  public List<String> warnings(Input input, DecodedRows rows) {
    return Stream.of(
            rows.partialEnd() > 0
                ? decoding.leftOver(input, rows.cutAt(), rows.partialEnd())
                : null,
            decoding.nulls(rows.nulls()),
            decoding.misfits(rows.misfits()),
            rows.oddities().surplus(input.name(), decoding),
            rows.oddities().mixedLineEnds(input.name()))
        .filter(Objects::nonNull)
        .toList();
  }

  @Override
  public boolean hasFixedPositions() {
    return decoding.framing().isFixed();
  }

  @Override
  public boolean isRegular() {
    return hasFixedPositions() && decoding.choices().where().isEmpty();
  }

  /** A flat row is read whole. */
  @Override
  public boolean canSkipColumns() {
    return !decoding.flat();
  }
}
