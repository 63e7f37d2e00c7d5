package dev.bytemill.outside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.mapreduce.ByteRange;
import dev.bytemill.mapreduce.ByteRangeInputFormat;
import dev.bytemill.mapreduce.FileOffset;
import dev.bytemill.mapreduce.FixedRecordInputFormat;
import dev.bytemill.mapreduce.InputSettings;
import dev.bytemill.mapreduce.RecordBatch;
import dev.bytemill.mapreduce.WholeFile;
import dev.bytemill.mapreduce.WholeFileInputFormat;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.Tuple2;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/** The input formats, used as another project's Spark program would use them. */
class InputFormatsTest {
  @TempDir Path dir;

  @Test
  void byteRangesCoverEveryByteOnceAndSeeAhead() {
    byte[] bytes = Data.random(9, 1000);
    Configuration conf = new Configuration();
    InputSettings.on(conf)
        .paths(Data.file(dir, "a,${b}[1]:c", bytes).toString())
        .splitSize(300)
        .lookAhead(5);
    List<Tuple2<Long, byte[]>> ranges =
        Tool.spark()
            .newAPIHadoopRDD(conf, ByteRangeInputFormat.class, FileOffset.class, ByteRange.class)
            .map(
                r ->
                    new Tuple2<>(
                        r._1().offset(),
                        Arrays.copyOfRange(
                            r._2().array(),
                            r._2().start(),
                            r._2().start() + r._2().length() + r._2().lookAhead())))
            .collect();
    assertThat(ranges).map(Tuple2::_1).containsExactly(0L, 300L, 600L, 900L);
    for (Tuple2<Long, byte[]> range : ranges) {
      int from = range._1().intValue();
      assertThat(range._2()).isEqualTo(Arrays.copyOfRange(bytes, from, Math.min(1000, from + 305)));
    }
  }

  @Test
  void fixedRecordsKnowTheirIndexesAndRefuseAPartialOne() {
    Configuration conf = new Configuration();
    InputSettings.on(conf)
        .paths(Data.file(dir, "a", "HaabbccTT").toString())
        .recordLength(2)
        .header(1)
        .footer(2)
        .splitSize(3);
    Supplier<List<String>> read =
        () ->
            Tool.spark()
                .newAPIHadoopRDD(
                    conf, FixedRecordInputFormat.class, FileOffset.class, RecordBatch.class)
                .values()
                .flatMap(
                    batch ->
                        IntStream.range(0, batch.count())
                            .mapToObj(
                                i ->
                                    batch.firstIndex()
                                        + i
                                        + new String(batch.toByteArray(i), UTF_8))
                            .iterator())
                .collect();
    assertThat(read.get()).containsExactly("0aa", "1bb", "2cc");
    InputSettings.on(conf).footer(1);
    assertThatThrownBy(read::get).hasMessageContaining("1 bytes are left");
  }

  @Test
  void wholeFilesArePackedAndStreamed() throws IOException {
    Data.file(dir, "a", "first");
    Data.file(dir, "b", "");
    Data.sparse(dir.resolve("c"), (2L << 30) + 5, new byte[0]);
    Configuration conf = new Configuration();
    InputSettings.on(conf).paths(dir.toString());
    JavaPairRDD<FileOffset, WholeFile> files =
        Tool.spark()
            .newAPIHadoopRDD(conf, WholeFileInputFormat.class, FileOffset.class, WholeFile.class);
    assertThat(files.getNumPartitions()).isEqualTo(2);
    assertThat(
            files
                .map(
                    file -> {
                      try (InputStream in = file._2().open()) {
                        return in.transferTo(OutputStream.nullOutputStream());
                      }
                    })
                .collect())
        .containsExactly(5L, 0L, (2L << 30) + 5);
  }

  @Test
  void keysPassThroughKryo() {
    SerializerInstance kryo = new KryoSerializer(new SparkConf(false)).newInstance();
    ClassTag<FileOffset> tag = ClassTag$.MODULE$.apply(FileOffset.class);
    FileOffset key = new FileOffset("a", 1L << 40);
    assertThat(kryo.deserialize(kryo.serialize(key, tag), tag)).isEqualTo(key);
  }
}
