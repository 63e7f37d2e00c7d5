package dev.bytemill.io.hadoop;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.EnumSet;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.MultipartUploader;
import org.jspecify.annotations.Nullable;

/**
 * Has S3 itself refuse to replace an object, by the header If-None-Match. S3A can send it from
 * Hadoop 3.4.2 on, unless {@code fs.s3a.create.conditional.enabled} is false.
 */
final class ConditionalWrite {
  private static final String OPTION = "fs.option.create.conditional.overwrite";
  private static final String S3A = "org.apache.hadoop.fs.s3a.impl.";

  private ConditionalWrite() {}

  static boolean isOffered(Mount mount) throws IOException {
    return mount.can(OPTION);
  }

  static void createEmpty(Mount mount) throws IOException {
    FSDataOutputStreamBuilder<?, ?> builder = mount.fs().createFile(mount.path());
    builder.overwrite(true).must(OPTION, "true");
    builder.build().close();
  }

  /**
   * Makes an uploader complete its upload on that condition. It has no such option, though the
   * helper that it calls has, so the call is redirected. An uploader that is built otherwise stays
   * as it is.
   */
  static void impose(MultipartUploader uploader) {
    try {
      Field field = uploader.getClass().getDeclaredField("writeOperations");
      field.setAccessible(true);
      Object helper = field.get(uploader);
      Method complete = Reflection.method(helper, "completeMPUwithRetries", 6);
      Object options = options(uploader.getClass().getClassLoader());
      field.set(
          uploader,
          Reflection.proxy(
              field.getType(),
              (proxy, method, given) ->
                  method.getName().equals("commitUpload")
                      ? Reflection.invoke(
                          complete,
                          helper,
                          given[0],
                          given[1],
                          given[2],
                          given[3],
                          new AtomicInteger(),
                          options)
                      : Reflection.invoke(method, helper, given)));
    } catch (ReflectiveOperationException e) {
      return; // The look-up before the write is then the only guard, as with an older connector.
    }
  }

  private static Object options(ClassLoader loader) throws ReflectiveOperationException {
    Object flag =
        loader.loadClass(S3A + "write.WriteObjectFlags").getField("ConditionalOverwrite").get(null);
    Object flags = EnumSet.class.getMethod("of", Enum.class).invoke(null, flag);
    return loader
        .loadClass(S3A + "PutObjectOptions")
        .getConstructor(String.class, Map.class, EnumSet.class, String.class)
        .newInstance(null, null, flags, null);
  }

  /** Whether the store refused because the object exists. */
  static boolean wasRefused(IOException failure) {
    return says(failure, "PreconditionFailed|Status Code: 412");
  }

  /** Whether the store knows no such condition, as some that imitate S3 do not. */
  static boolean isUnknown(IOException failure) {
    return says(failure, "NotImplemented|Status Code: 501");
  }

  private static boolean says(@Nullable Throwable failure, String words) {
    return failure != null
        && (String.valueOf(failure.getMessage()).matches("(?s).*\\b(" + words + ")\\b.*")
            || says(failure.getCause(), words));
  }
}
