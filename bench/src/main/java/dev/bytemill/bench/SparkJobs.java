package dev.bytemill.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * The Spark programs that people would write without Bytemill, and one that uses its SQL source.
 */
public final class SparkJobs {
  static final String LAYOUT = "time:i64, sensor:i32, value:f32, name:char(16)";
  static final int RECORD = 32;

  /** Divides the image's size, as {@code binaryRecords} demands. */
  private static final int BLOCK = 4096;

  private SparkJobs() {}

  public static void main(String[] arguments) {
    SparkConf conf =
        new SparkConf()
            .setAppName(arguments[0])
            .setMaster("local[*]")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.driver.bindAddress", "127.0.0.1");
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      String path = arguments[1];
      switch (arguments[0]) {
        case "start" -> System.out.println(spark.binaryRecords(path, 1).count());
        case "search" -> search(spark, path, HexFormat.of().parseHex(arguments[2]));
        case "csv" -> csv(spark, path, arguments[2]);
        case "cobrix" -> cobrix(path, arguments[2], arguments[3]);
        case "sum" -> System.out.println(sum(spark, path));
        case "sql-sum" -> System.out.println(sqlSum(path));
        case "sums" -> sumsInOneSession(spark, path, Integer.parseInt(arguments[2]));
        default -> throw new IllegalArgumentException(arguments[0]);
      }
    }
  }

  private static void cobrix(String path, String copybook, String directory) {
    SparkSession.builder()
        .getOrCreate()
        .read()
        .format("cobol")
        .option("copybook", copybook)
        .option("floating_point_format", "IEEE754")
        .load(path)
        .write()
        .parquet(directory);
  }

  private static long sum(JavaSparkContext spark, String path) {
    return spark
        .binaryRecords(path, RECORD)
        .map(record -> (long) fields(record).getInt(Long.BYTES))
        .fold(0L, Long::sum);
  }

  private static long sqlSum(String path) {
    return SparkSession.builder()
        .getOrCreate()
        .read()
        .format("bytemill")
        .option("layout", LAYOUT)
        .load(path)
        .agg(functions.sum("sensor"))
        .first()
        .getLong(0);
  }

  /**
   * Prints the seconds of both sums, a round on each line, after a first round that is not timed.
   */
  private static void sumsInOneSession(JavaSparkContext spark, String path, int rounds) {
    for (int round = 0; round <= rounds; round++) {
      long start = System.nanoTime();
      long ours = sqlSum(path);
      long middle = System.nanoTime();
      if (ours != sum(spark, path)) {
        throw new IllegalStateException("the sums differ");
      }
      if (round > 0) {
        System.out.println((middle - start) / 1e9 + " " + (System.nanoTime() - middle) / 1e9);
      }
    }
  }

  /** One pass. The job misses a hit that lies across two blocks, and has no cheap way not to. */
  private static void search(JavaSparkContext spark, String path, byte[] pattern) {
    List<long[]> partitions =
        spark
            .binaryRecords(path, BLOCK)
            .mapPartitions(
                blocks -> {
                  LongStream.Builder hits = LongStream.builder();
                  long read = 0;
                  for (; blocks.hasNext(); read += BLOCK) {
                    find(blocks.next(), pattern, read, hits);
                  }
                  return List.of(hits.add(read).build().toArray()).iterator();
                })
            .collect();
    long start = 0;
    for (long[] hitsThenSize : partitions) {
      for (int i = 0; i < hitsThenSize.length - 1; i++) {
        System.out.println(start + hitsThenSize[i]);
      }
      start += hitsThenSize[hitsThenSize.length - 1];
    }
  }

  private static void find(byte[] block, byte[] pattern, long offset, LongConsumer hits) {
    for (int at = 0; at <= block.length - pattern.length; at++) {
      int same = 0;
      while (same < pattern.length && block[at + same] == pattern[same]) {
        same++;
      }
      if (same == pattern.length) {
        hits.accept(offset + at);
      }
    }
  }

  private static void csv(JavaSparkContext spark, String path, String directory) {
    JavaRDD<Row> rows =
        spark
            .binaryRecords(path, RECORD)
            .map(
                record -> {
                  ByteBuffer in = fields(record);
                  return RowFactory.create(
                      in.getLong(),
                      in.getInt(),
                      in.getFloat(),
                      new String(record, in.position(), in.remaining(), UTF_8).trim());
                });
    SparkSession.builder()
        .getOrCreate()
        .createDataFrame(
            rows, StructType.fromDDL("time long, sensor int, value float, name string"))
        .write()
        .option("header", true)
        .csv(directory);
  }

  private static ByteBuffer fields(byte[] record) {
    return ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
  }
}
