package dev.bytemill.mapreduce;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;

/** Tells Bytemill's input formats what to read. Each method writes to the configuration. */
public final class InputSettings {
  static final String PATHS = "bytemill.input.paths";
  static final String INCLUDE = "bytemill.input.include";
  static final String EXCLUDE = "bytemill.input.exclude";
  static final String SPLIT_SIZE = "bytemill.input.split-size";
  static final String OFFSET = "bytemill.input.offset";
  static final String LENGTH = "bytemill.input.length";
  static final String LOOK_AHEAD = "bytemill.input.look-ahead";
  static final String RECORD_LENGTH = "bytemill.input.record-length";
  static final String HEADER = "bytemill.input.header";
  static final String FOOTER = "bytemill.input.footer";
  static final String SKIP_PARTIAL = "bytemill.input.skip-partial";
  static final String DECOMPRESS = "bytemill.input.decompress";
  static final String UNPACK = "bytemill.input.unpack";
  static final String BACKING_DIR = "bytemill.input.backing-dir";
  static final String FRAMING = "bytemill.input.framing";
  static final String RDW_LITTLE_ENDIAN = "bytemill.input.rdw-little-endian";
  static final String RDW_EXCLUDES_HEADER = "bytemill.input.rdw-excludes-header";
  static final String INDEX_FIRST = "bytemill.input.index-first";
  static final int MAX_LOOK_AHEAD = 64 << 20;

  private final Configuration conf;

  private InputSettings(Configuration conf) {
    this.conf = conf;
  }

  /** Settings that write to {@code conf}. */
  public static InputSettings on(Configuration conf) {
    return new InputSettings(conf);
  }

  /**
   * Sets the files, directories and globs to read. A name is literal first, and a glob only if
   * nothing has it; one without a scheme is on {@code fs.defaultFS}. These replace Hadoop's own
   * input paths, and are replaced by any that are set later, as by {@code newAPIHadoopFile}.
   */
  public InputSettings paths(String... names) {
    conf.unset(FileInputFormat.INPUT_DIR);
    return texts(PATHS, names);
  }

  /** Reads only those files of directories that match one of these globs. */
  public InputSettings include(String... globs) {
    return texts(INCLUDE, globs);
  }

  /** Leaves out the files and folders of directories that match one of these globs. */
  public InputSettings exclude(String... globs) {
    return texts(EXCLUDE, globs);
  }

  /** Sets the size of a split, from 1 byte. The default suits the input. */
  public InputSettings splitSize(long bytes) {
    return number(SPLIT_SIZE, bytes, 1);
  }

  /** Starts each file at an offset. */
  public InputSettings offset(long bytes) {
    return number(OFFSET, bytes, 0);
  }

  /** Reads at most this much of each file. */
  public InputSettings length(long bytes) {
    return number(LENGTH, bytes, 0);
  }

  /** For {@link ByteRangeInputFormat}: how far each buffer reaches past its end, up to 64 MiB. */
  public InputSettings lookAhead(int bytes) {
    return number(LOOK_AHEAD, bytes, 0);
  }

  /**
   * For {@link FixedRecordInputFormat}: the bytes in a record, up to 16 MiB. For {@link
   * VariableRecordInputFormat}: the most, by default 65,535.
   */
  public InputSettings recordLength(int bytes) {
    return number(RECORD_LENGTH, bytes, 1);
  }

  /** For {@link FixedRecordInputFormat}: the bytes before each file's first record. */
  public InputSettings header(long bytes) {
    return number(HEADER, bytes, 0);
  }

  /** For {@link FixedRecordInputFormat}: the bytes after each file's last record. */
  public InputSettings footer(long bytes) {
    return number(FOOTER, bytes, 0);
  }

  /**
   * For {@link FixedRecordInputFormat}: leaves out a partial last record, with a warning, instead
   * of failing.
   */
  public InputSettings skipPartial(boolean skip) {
    conf.setBoolean(SKIP_PARTIAL, skip);
    return this;
  }

  /**
   * Whether to unpack gzip, bzip2, xz, zstd and lz4, known by their first bytes. One task reads
   * each such file, unless it is in blocks. Until this is called, the two record formats refuse a
   * file that is named and starts as a compressed one.
   */
  public InputSettings decompress(boolean unpack) {
    conf.setBoolean(DECOMPRESS, unpack);
    return this;
  }

  /**
   * Whether to decompress, and also to read the disk inside an image and each member of a tar or
   * zip archive.
   */
  public InputSettings unpack(boolean unpack) {
    conf.setBoolean(UNPACK, unpack);
    return this;
  }

  /** Lets an image name files, such as its backing file, in this directory besides its own. */
  public InputSettings backingDir(String directory) {
    return texts(BACKING_DIR, directory);
  }

  /**
   * For {@link VariableRecordInputFormat}: {@code rdw} (the default), {@code vb}, {@code lines} or
   * {@code ebcdic-lines}.
   */
  public InputSettings framing(String kind) {
    if (!kind.matches("rdw|vb|(ebcdic-)?lines")) {
      throw new IllegalArgumentException(
          "the framing must be rdw, vb, lines or ebcdic-lines, not " + kind);
    }
    conf.set(FRAMING, kind);
    return this;
  }

  /**
   * For {@link VariableRecordInputFormat}: whether the length in a descriptor word is
   * little-endian.
   */
  public InputSettings rdwLittleEndian(boolean little) {
    conf.setBoolean(RDW_LITTLE_ENDIAN, little);
    return this;
  }

  /**
   * For {@link VariableRecordInputFormat}: whether that length leaves out the word's own four
   * bytes.
   */
  public InputSettings rdwExcludesHeader(boolean excludes) {
    conf.setBoolean(RDW_EXCLUDES_HEADER, excludes);
    return this;
  }

  /**
   * For {@link VariableRecordInputFormat}: whether planning reads each large file once, so that no
   * task has to count records for {@link VariableRecord#index}.
   */
  public InputSettings indexFirst(boolean first) {
    conf.setBoolean(INDEX_FIRST, first);
    return this;
  }

  private InputSettings number(String key, long value, long least) {
    if (value < least) {
      throw new IllegalArgumentException(key + " must be at least " + least + ", not " + value);
    }
    conf.setLong(key, value);
    return this;
  }

  /** URL encoding keeps commas, and keeps Hadoop from expanding what looks like a variable. */
  private InputSettings texts(String key, String... texts) {
    conf.set(
        key,
        Arrays.stream(texts)
            .map(text -> URLEncoder.encode(text, UTF_8))
            .collect(Collectors.joining(",")));
    return this;
  }
}
