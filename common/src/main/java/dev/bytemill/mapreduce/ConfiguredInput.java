package dev.bytemill.mapreduce;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.io.compression.Compression;
import dev.bytemill.io.compression.Unpacked;
import dev.bytemill.io.hadoop.SharedInputs;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.unpack.Held;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.kernel.records.spec.RecordFraming;
import dev.bytemill.notation.Sizes;
import dev.bytemill.split.SplitPlanner;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.util.StringUtils;

/** Reads back what {@link InputSettings} wrote. */
record ConfiguredInput(Configuration conf) {
  /** Without a cluster to ask, plan for a small one. */
  private static final int ASSUMED_CORES = 8;

  List<Input> inputs(Stores stores) {
    String hadoops = Objects.requireNonNullElse(conf.getRaw(FileInputFormat.INPUT_DIR), "");
    List<String> names =
        hadoops.isEmpty()
            ? texts(InputSettings.PATHS)
            : Arrays.stream(StringUtils.split(hadoops))
                .map(StringUtils::unEscapeString)
                .map(this::name)
                .toList();
    if (names.isEmpty()) {
      throw Failure.usage(
          "no input is set; call InputSettings.on(conf).paths(...), or use newAPIHadoopFile");
    }
    NameFilter filter = new NameFilter(texts(InputSettings.INCLUDE), texts(InputSettings.EXCLUDE));
    if (!unpacks()) {
      return SharedInputs.list(names, filter, conf, stores);
    }
    List<Held> held =
        SharedInputs.unpack(
            names,
            filter,
            texts(InputSettings.BACKING_DIR).stream().findFirst().orElse(null),
            conf,
            stores);
    held.forEach(one -> one.warnings().forEach(System.err::println));
    return held.stream().map(one -> one.input().get()).toList();
  }

  private boolean unpacks() {
    return conf.getBoolean(InputSettings.UNPACK, false);
  }

  /**
   * Hadoop adds the default scheme to a path. Keys show a local file's plain name, as it was given.
   */
  private String name(String written) {
    URI uri = new Path(written).toUri();
    return "file".equals(uri.getScheme())
            && uri.getAuthority() == null
            && "file".equals(FileSystem.getDefaultUri(conf).getScheme())
        ? uri.getPath()
        : written;
  }

  /** A whole file, unpacked if that was asked for. */
  Input unpacked(Input file, Stores stores) {
    return conf.getBoolean(InputSettings.DECOMPRESS, false) && !unpacks()
        ? Unpacked.of(file, stores)
        : file;
  }

  /**
   * The records of a whole file. Compressed bytes are taken for records only if the user says so.
   */
  Input body(FileShape shape, Input file, Stores stores) {
    Compression kind =
        conf.get(InputSettings.DECOMPRESS) == null && !unpacks()
            ? Compression.ofNamed(file, stores)
            : null;
    if (kind != null) {
      throw Failure.data(
          file.name()
              + ": it is compressed ("
              + kind
              + "); set InputSettings.decompress(true) to unpack it, or decompress(false) to read"
              + " its raw bytes");
    }
    return shape.body(range(file), stores, System.err::println);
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
