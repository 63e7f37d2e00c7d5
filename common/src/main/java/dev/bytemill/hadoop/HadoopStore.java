package dev.bytemill.hadoop;

import dev.bytemill.failure.Failure;
import dev.bytemill.store.Entry;
import dev.bytemill.store.FileNames;
import dev.bytemill.store.Location;
import dev.bytemill.store.SlicedOutputStream;
import dev.bytemill.store.Slot;
import dev.bytemill.store.Store;
import dev.bytemill.store.Stores;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Any Hadoop file system. Instances from Hadoop's cache are shared, so none is ever closed. */
public final class HadoopStore implements Store {
  private final Configuration conf;

  public HadoopStore(Configuration conf) {
    this.conf = conf;
  }

  public static Stores stores(Configuration conf) {
    return new Stores(() -> new HadoopStore(conf));
  }

  static Path path(Location location) throws IOException {
    String text = location.text();
    if (FileNames.hasRawBytes(text)) {
      text = FileNames.decode(FileNames.encode(text));
      if (FileNames.hasRawBytes(text)) {
        throw new IOException("this store only has names that are valid UTF-8; rename the file");
      }
    }
    try {
      Path path = new Path(text);
      return path.toUri().getPath().isEmpty() ? new Path(text + "/") : path;
    } catch (IllegalArgumentException e) {
      throw new IOException("not a valid URI: " + e.getMessage(), e);
    }
  }

  /** Runs a call, turning the unchecked faults of Hadoop's connectors into I/O errors. */
  <T> T call(Location location, Call<T> call) throws IOException {
    Path path = path(location);
    try {
      return call.on(path.getFileSystem(conf), path);
    } catch (FSError e) {
      throw new IOException(e.getMessage(), e);
    } catch (RuntimeException | NoClassDefFoundError e) {
      boolean noConnector =
          e instanceof NoClassDefFoundError || e.getCause() instanceof ClassNotFoundException;
      throw new IOException(
          noConnector
              ? "its connector is not installed ("
                  + Failure.reason(e.getCause() == null ? e : e.getCause())
                  + "); see docs/clusters.md"
              : Failure.reason(e),
          e);
    }
  }

  /** Closing a stream to S3 would upload and publish what it has so far. */
  private static final class AbortableStream extends SlicedOutputStream implements Abortable {
    private final FSDataOutputStream stream;

    AbortableStream(FSDataOutputStream stream) {
      super(stream);
      this.stream = stream;
    }

    @Override
    public void close() throws IOException {
      stream.close();
    }

    @Override
    public void abort() throws IOException {
      if (stream.hasCapability("fs.capability.outputstream.abortable")) {
        stream.abort();
      } else {
        stream.close();
      }
    }
  }

  /** Something done with one path of one file system. */
  interface Call<T> {
    T on(FileSystem fs, Path path) throws IOException;
  }

  @Override
  public @Nullable Entry stat(Location location) throws IOException {
    try {
      return entry(location, call(location, FileSystem::getFileStatus));
    } catch (FileNotFoundException e) {
      return null;
    }
  }

  private static Entry entry(Location location, FileStatus status) {
    if (status.isDirectory()) {
      return new Entry(location, Entry.Type.DIRECTORY, -1, 0, "", false);
    }
    String etag =
        status instanceof EtagSource source
            ? Objects.toString(source.getEtag(), "").replace("\"", "")
            : "";
    // S3's listings and look-ups round times differently, so an etag stands alone.
    long modified =
        etag.isEmpty() ? TimeUnit.MILLISECONDS.toNanos(status.getModificationTime()) : 0;
    return new Entry(location, Entry.Type.FILE, status.getLen(), modified, etag, false);
  }

  @Override
  public List<Entry> list(Location directory) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (FileStatus status : call(directory, (fs, path) -> fs.listStatus(path))) {
      entries.add(entry(directory.child(status.getPath().getName()), status));
    }
    return entries;
  }

  @Override
  public OpenFile open(Entry file) throws IOException {
    // Only String options: the numeric overloads differ between Hadoop 3.3 and 3.5.
    FSDataInputStream in =
        call(
            file.location(),
            (fs, path) ->
                await(
                    fs.openFile(path)
                        .opt("fs.option.openfile.read.policy", "sequential")
                        .opt("fs.s3a.experimental.input.fadvise", "sequential")
                        .build()));
    return new OpenFile() {
      @Override
      public int read(long position, byte[] buffer, int offset, int length) throws IOException {
        try {
          if (in.getPos() != position) {
            in.seek(position);
          }
          return in.read(buffer, offset, length);
        } catch (FSError | UncheckedIOException e) {
          throw new IOException(e.getMessage(), e);
        }
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  static <T> T await(Future<T> future) throws IOException {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } catch (ExecutionException e) {
      Throwable cause =
          e.getCause() instanceof UncheckedIOException io ? io.getCause() : e.getCause();
      throw cause instanceof IOException io
          ? io
          : new IOException(Failure.reason(cause == null ? e : cause), e);
    }
  }

  @Override
  public List<Block> blocks(Entry file, long start, long end) throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (BlockLocation block :
        call(file.location(), (fs, path) -> fs.getFileBlockLocations(path, start, end - start))) {
      blocks.add(
          new Block(
              block.getOffset(), block.getOffset() + block.getLength(), List.of(block.getHosts())));
    }
    return blocks;
  }

  @Override
  public OutputStream create(Location file) throws IOException {
    return call(
        file,
        (fs, path) -> {
          // HDFS's builder makes no parents, so a late task cannot bring back a removed folder.
          FSDataOutputStream out =
              isHdfs(fs) ? fs.createFile(path).overwrite(false).build() : fs.create(path, false);
          return new AbortableStream(out);
        });
  }

  @Override
  public long grain(Location folder, long size) throws IOException {
    return uploadsParts(folder) ? UploadSlot.partSize(size) : renamesAtomically(folder) ? 1 : 0;
  }

  @Override
  public Slot slot(Slot.Request request) throws IOException {
    return request.size() > 0 && uploadsParts(request.folder())
        ? UploadSlot.prepare(request, this)
        : PartsSlot.prepare(request, this);
  }

  /**
   * HDFS offers this too, but there a late attempt can overwrite the part of the one that counted.
   */
  private boolean uploadsParts(Location location) throws IOException {
    return call(
        location,
        (fs, path) ->
            fs.getUri().getScheme().startsWith("s3")
                && fs.hasPathCapability(path, "fs.capability.multipart.uploader"));
  }

  @Override
  public boolean renamesAtomically(Location location) throws IOException {
    return call(location, (fs, path) -> isHdfs(fs));
  }

  @Override
  public void discard(Location folder) throws IOException {
    if (uploadsParts(folder) && stat(folder) != null) {
      for (Entry entry : list(folder)) {
        if (entry.size() > 0 && Slot.Request.ID.matcher(entry.location().name()).matches()) {
          Upload.load(entry.location(), this).abort(this);
        }
      }
    }
    delete(folder);
  }

  private static boolean isHdfs(FileSystem fs) {
    return "hdfs".equals(fs.getUri().getScheme());
  }

  @Override
  public void makeDirectories(Location directory) throws IOException {
    if (!call(directory, (fs, path) -> fs.mkdirs(path))) {
      throw new IOException("the folder " + directory + " could not be made");
    }
  }

  @Override
  public void rename(Location from, Location to) throws IOException {
    Path target = path(to);
    call(
        from,
        (fs, path) -> {
          FileUtil.rename(fs, path, target, Options.Rename.OVERWRITE);
          return target;
        });
  }

  @Override
  public void delete(Location location) throws IOException {
    call(location, (fs, path) -> fs.delete(path, true));
  }
}
