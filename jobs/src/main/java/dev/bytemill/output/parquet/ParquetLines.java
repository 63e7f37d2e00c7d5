package dev.bytemill.output.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.JsonWriter;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Parquet file, and writes its rows as JSON Lines, with {@link TypedJson} for the types
 * that JSON lacks.
 */
public final class ParquetLines {
  private ParquetLines() {}

  public static void convert(Input file, Stores stores, OutputStream out) throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            new StoredFile(file.content(), stores),
            ParquetReadOptions.builder().usePageChecksumVerification().build())) {
      MessageType schema = reader.getFileMetaData().getSchema();
      for (PageReadStore pages = reader.readNextRowGroup();
          pages != null;
          pages = reader.readNextRowGroup()) {
        org.apache.parquet.io.RecordReader<Group> rows =
            new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(pages, new GroupRecordConverter(schema));
        for (long i = 0; i < pages.getRowCount(); i++) {
          out.write((JsonWriter.text(group(rows.read())) + "\n").getBytes(UTF_8));
        }
      }
    } catch (Failure e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw Failure.data(
          "%s: it cannot be read as Parquet (%s); get a whole copy"
              .formatted(file.name(), Failure.reason(e)));
    }
  }

  private static @Nullable Object group(Group group) {
    org.apache.parquet.schema.GroupType type = group.getType();
    if (type.getLogicalTypeAnnotation()
        instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation) {
      // Older writers repeat the element itself, without a group around it.
      boolean wrapped =
          !type.getType(0).isPrimitive()
              && type.getType(0).asGroupType().getFieldCount() == 1
              && !type.getFieldName(0).equals("array")
              && !type.getFieldName(0).equals(type.getName() + "_tuple");
      return IntStream.range(0, group.getFieldRepetitionCount(0))
          .<@Nullable Object>mapToObj(
              i -> wrapped ? value(group.getGroup(0, i), 0, 0) : value(group, 0, i))
          .toList();
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (int i = 0; i < type.getFieldCount(); i++) {
      int field = i;
      if (members.containsKey(type.getFieldName(i))) {
        throw new IllegalArgumentException("it has two columns named " + type.getFieldName(i));
      }
      members.put(
          type.getFieldName(i),
          type.getType(i).isRepetition(Type.Repetition.REPEATED)
              ? IntStream.range(0, group.getFieldRepetitionCount(i))
                  .<@Nullable Object>mapToObj(index -> value(group, field, index))
                  .toList()
              : value(group, i, 0));
    }
    return members;
  }

  private static @Nullable Object value(Group group, int field, int index) {
    Type type = group.getType().getType(field);
    if (group.getFieldRepetitionCount(field) == 0) {
      return null;
    } else if (!type.isPrimitive()) {
      return group(group.getGroup(field, index));
    }
    return ParquetValues.of(type.asPrimitiveType(), group, field, index);
  }
}
