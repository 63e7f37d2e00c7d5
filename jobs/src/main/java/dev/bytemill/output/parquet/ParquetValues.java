package dev.bytemill.output.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.kernel.encode.TypedJson;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.UUID;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** The meaning of Parquet's single values, by their logical types. */
final class ParquetValues {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private ParquetValues() {}

  /** A value that {@link dev.bytemill.format.table.JsonWriter} can write. */
  static Object of(PrimitiveType type, Group group, int field, int index) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> group.getBoolean(field, index);
      case FLOAT -> single(group.getFloat(field, index));
      case DOUBLE -> group.getDouble(field, index);
      case INT32 ->
          whole(
              logical, group.getInteger(field, index) & (isUnsigned(logical) ? 0xFFFFFFFFL : -1L));
      case INT64 -> whole(logical, group.getLong(field, index));
      case INT96 -> oldTimestamp(group.getInt96(field, index).getBytes());
      default -> binary(logical, group.getBinary(field, index).getBytes());
    };
  }

  /** Widened, 0.1 has digits that nobody wrote. They suit a double, but no text or decimal. */
  private static Object single(float value) {
    return Float.isFinite(value) ? TypedJson.single(value) : (Object) (double) value;
  }

  private static boolean isUnsigned(@Nullable LogicalTypeAnnotation logical) {
    return logical instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation integer
        && !integer.isSigned();
  }

  private static Object whole(@Nullable LogicalTypeAnnotation logical, long value) {
    if (logical instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(value, decimal.getScale());
    } else if (logical instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
      return TypedJson.typed(LocalDate.ofEpochDay(value).toString(), value);
    } else if (logical instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
      LocalTime clock = LocalTime.MIDNIGHT.plus(value, unit(time.getUnit()));
      return TypedJson.typed(DateTimeFormatter.ISO_LOCAL_TIME.format(clock), value);
    } else if (logical instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
      Instant instant = Instant.EPOCH.plus(value, unit(stamp.getUnit()));
      return TypedJson.typed(iso(instant) + (stamp.isAdjustedToUTC() ? "Z" : ""), value);
    }
    return isUnsigned(logical) ? new BigDecimal(Long.toUnsignedString(value)) : (Object) value;
  }

  private static ChronoUnit unit(LogicalTypeAnnotation.TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> ChronoUnit.MILLIS;
      case MICROS -> ChronoUnit.MICROS;
      case NANOS -> ChronoUnit.NANOS;
    };
  }

  private static String iso(Instant instant) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(instant.atOffset(ZoneOffset.UTC));
  }

  /** The form that Spark writes by default: the nanoseconds of a day, and then its Julian day. */
  private static Object oldTimestamp(byte[] bytes) {
    ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    Instant instant =
        Instant.EPOCH
            .plusNanos(parts.getLong())
            .plus(parts.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS);
    return TypedJson.typed(iso(instant) + "Z", bytes);
  }

  private static Object binary(@Nullable LogicalTypeAnnotation logical, byte[] bytes) {
    if (logical instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(new BigInteger(bytes), decimal.getScale());
    } else if (logical instanceof LogicalTypeAnnotation.UUIDLogicalTypeAnnotation) {
      ByteBuffer halves = ByteBuffer.wrap(bytes);
      return TypedJson.typed(new UUID(halves.getLong(), halves.getLong()).toString(), bytes);
    } else if (logical instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation
        || logical instanceof LogicalTypeAnnotation.EnumLogicalTypeAnnotation
        || logical instanceof LogicalTypeAnnotation.JsonLogicalTypeAnnotation) {
      String text = new String(bytes, UTF_8);
      // What is not UTF-8 goes on as bytes, to be refused with its row and column.
      return text.indexOf(0xFFFD) < 0 || Arrays.equals(text.getBytes(UTF_8), bytes)
          ? text
          : TypedJson.binary(bytes);
    } else if (logical != null
        && !(logical instanceof LogicalTypeAnnotation.BsonLogicalTypeAnnotation)) {
      return TypedJson.opaque(logical.toString(), bytes);
    }
    return TypedJson.binary(bytes);
  }
}
