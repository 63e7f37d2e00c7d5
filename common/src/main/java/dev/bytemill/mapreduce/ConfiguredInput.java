package dev.bytemill.mapreduce;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.io.hadoop.SharedInputs;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.kernel.records.spec.RecordFraming;
import dev.bytemill.notation.Sizes;
import dev.bytemill.split.SplitPlanner;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;

/** Reads back what {@link InputSettings} wrote. */
record ConfiguredInput(Configuration conf) {
  /** Without a cluster to ask, plan for a small one. */
  private static final int ASSUMED_CORES = 8;

  List<Input> inputs(Stores stores) {
    List<String> names = texts(InputSettings.PATHS);
    if (names.isEmpty()) {
      throw Failure.usage(
          "no input is set; call InputSettings.on(conf).paths(...) and use newAPIHadoopRDD");
    }
    NameFilter filter = new NameFilter(texts(InputSettings.INCLUDE), texts(InputSettings.EXCLUDE));
    return SharedInputs.list(names, filter, conf, stores);
  }

  Input range(Input input) {
    return input.slice(
        number(InputSettings.OFFSET, 0), number(InputSettings.LENGTH, Long.MAX_VALUE));
  }

  FileShape shape() {
    long length = number(InputSettings.RECORD_LENGTH, 0);
    if (length < 1 || length > Layout.MAX_LENGTH) {
      throw Failure.usage(
          "the record length is "
              + length
              + "; set it from 1 byte to 16 MiB with InputSettings.recordLength");
    }
    return new FileShape(
        (int) length,
        number(InputSettings.HEADER, 0),
        number(InputSettings.FOOTER, 0),
        conf.getBoolean(InputSettings.SKIP_PARTIAL, false));
  }

  /** For records of varying length, as raw bytes. */
  Decoding varying() {
    String kind = conf.get(InputSettings.FRAMING, "rdw");
    return Decoding.plain(
        Layout.raw(
            Layout.checkLength(number(InputSettings.RECORD_LENGTH, RecordFraming.MAX_DESCRIBED))),
        new FileShape(
            1,
            number(InputSettings.HEADER, 0),
            number(InputSettings.FOOTER, 0),
            conf.getBoolean(InputSettings.SKIP_PARTIAL, false)),
        new RecordFraming(
            RecordFraming.Kind.valueOf(kind.replace("ebcdic-", "").toUpperCase(Locale.ROOT)),
            conf.getBoolean(InputSettings.RDW_LITTLE_ENDIAN, false),
            conf.getBoolean(InputSettings.RDW_EXCLUDES_HEADER, false) ? RecordFraming.HEADER : 0,
            null,
            kind.startsWith("ebcdic-")),
        0);
  }

  long splitSize(List<Input> inputs) {
    return Math.max(
        1, number(InputSettings.SPLIT_SIZE, SplitPlanner.defaultSize(inputs, ASSUMED_CORES)));
  }

  long number(String key, long fallback) {
    String text = conf.get(key);
    return text == null ? fallback : Sizes.parse(text);
  }

  private List<String> texts(String key) {
    String joined = Objects.requireNonNullElse(conf.getRaw(key), "");
    return joined.isEmpty()
        ? List.of()
        : Arrays.stream(joined.split(",")).map(text -> URLDecoder.decode(text, UTF_8)).toList();
  }
}
