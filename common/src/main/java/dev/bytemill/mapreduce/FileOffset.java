package dev.bytemill.mapreduce;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * The key of every record: a file, and the offset in it at which the value starts.
 *
 * @param path the file's name, as it was given or found
 * @param offset bytes from the start of the file
 */
@DefaultSerializer(
    JavaSerializer.class) // Kryo 4, which Spark ships, cannot set the fields of a record.
public record FileOffset(String path, long offset) implements Serializable, Comparable<FileOffset> {
  /** Orders by path, and then by offset. */
  @Override
  public int compareTo(FileOffset other) {
    int byPath = path.compareTo(other.path);
    return byPath != 0 ? byPath : Long.compare(offset, other.offset);
  }
}
