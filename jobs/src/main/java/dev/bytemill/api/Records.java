package dev.bytemill.api;

import static java.util.Objects.requireNonNull;

import dev.bytemill.job.records.RecordSpec;
import dev.bytemill.job.records.RecordsJob;
import dev.bytemill.job.runner.Job;
import dev.bytemill.kernel.records.spec.Choices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decodes records. Each is a map from the names of its fields, in their order, to their values.
 *
 * <p>A field always has values of one class, or null: {@link Long} for a whole number that always
 * fits one, {@link java.math.BigDecimal} for a wider or a scaled number, {@link Float}, {@link
 * Double}, {@link Boolean}, {@link String}, {@code byte[]}, a {@link List} for an array, and a
 * {@link Map} for a group.
 */
public final class Records extends Request<Map<String, @Nullable Object>> {
  private final RecordFormat format;
  private final List<String> where = new ArrayList<>();
  private long header;
  private long footer;
  private long first;
  private long limit = Long.MAX_VALUE;
  private RecordSpec.OnPartial partial = RecordSpec.OnPartial.FAIL;
  private RecordSpec.OnInvalid invalid = RecordSpec.OnInvalid.FAIL;
  private RecordSpec.@Nullable OnBlank blank;
  private Choices.@Nullable OnShort onShort;
  private @Nullable String find;
  private boolean flat;
  private boolean withPosition;

  private Records(Sources sources, RecordFormat format) {
    super("records", sources);
    this.format = requireNonNull(format);
  }

  /** All the records of some files. Whatever does not fit the format is a failure. */
  public static Records of(Sources sources, RecordFormat format) {
    return new Records(sources, format);
  }

  /** Skips this many bytes before each file's first record. */
  public Records header(long bytes) {
    header = atLeast(0, bytes, "header");
    return this;
  }

  /** Skips this many bytes after each file's last record. */
  public Records footer(long bytes) {
    footer = atLeast(0, bytes, "footer");
    return this;
  }

  /** Starts each file at this record; the first is 0. */
  public Records first(long index) {
    first = atLeast(0, index, "first record");
    return this;
  }

  /** Reads at most this many records of each file. */
  public Records limit(long records) {
    limit = atLeast(0, records, "limit");
    return this;
  }

  /** Keeps only the records in which a field has a value. Values of one field are alternatives. */
  public Records where(String field, String value) {
    where.add(requireNonNull(field) + "=" + requireNonNull(value));
    return this;
  }

  /** Finds the records with a value by binary search, in files that are sorted by that field. */
  public Records find(String field, String value) {
    find = requireNonNull(field) + "=" + requireNonNull(value);
    return this;
  }

  /** Skips a last record that is cut short, with a warning. */
  public Records skipPartial() {
    partial = RecordSpec.OnPartial.SKIP;
    return this;
  }

  /** Gives null for a field that cannot be decoded, and one warning with the count. */
  public Records nullInvalid() {
    invalid = RecordSpec.OnInvalid.NULL;
    return this;
  }

  /**
   * As {@link #nullInvalid}, and ends each record with the keys {@code _error}, which says what was
   * wrong, and {@code _raw}, its bytes. Both are null for a good record.
   */
  public Records keepInvalid() {
    invalid = RecordSpec.OnInvalid.KEEP;
    return this;
  }

  /** Whether a decimal of spaces or zero bytes is null, as it is by default with a copybook. */
  public Records nullBlank(boolean isNull) {
    blank = isNull ? RecordSpec.OnBlank.NULL : RecordSpec.OnBlank.FAIL;
    return this;
  }

  /** Takes a variable record that ends early: text as far as it goes, and later fields as null. */
  public Records padShort() {
    onShort = Choices.OnShort.PAD;
    return this;
  }

  /** Gives each value a key of its own, with no groups or arrays. */
  public Records flat() {
    flat = true;
    return this;
  }

  /** Starts each record with the keys {@code path}, {@code record} and {@code offset}. */
  public Records withPosition() {
    withPosition = true;
    return this;
  }

  @Override
  Job job() {
    RecordSpec spec =
        new RecordSpec(
            format.description(),
            format.framingSpec(),
            format.length(),
            header,
            footer,
            partial,
            invalid,
            blank,
            onShort,
            format.rules(),
            List.copyOf(where),
            flat,
            first,
            limit,
            withPosition);
    return new RecordsJob(spec, find, false, false, paths());
  }

  @Override
  Map<String, @Nullable Object> result(Map<String, @Nullable Object> row) {
    return row;
  }
}
