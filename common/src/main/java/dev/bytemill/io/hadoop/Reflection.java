package dev.bytemill.io.hadoop;

import dev.bytemill.failure.Failure;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls into the S3 connector, which is not on the class path when Bytemill is compiled. */
final class Reflection {
  private Reflection() {}

  /** Calls the public method that has a name and takes as many arguments as are given. */
  static Object call(Object target, String name, @Nullable Object... arguments)
      throws IOException, NoSuchMethodException {
    return Objects.requireNonNull(
        invoke(method(target, name, arguments.length), target, arguments));
  }

  static Method method(Object target, String name, int parameters) throws NoSuchMethodException {
    return Arrays.stream(target.getClass().getMethods())
        .filter(method -> method.getName().equals(name) && method.getParameterCount() == parameters)
        .findFirst()
        .orElseThrow(() -> new NoSuchMethodException(name));
  }

  /** Throws what the method throws as an I/O error. */
  static @Nullable Object invoke(Method method, Object target, @Nullable Object... arguments)
      throws IOException {
    try {
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw cause instanceof IOException io ? io : new IOException(Failure.reason(cause), e);
    }
  }

  static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
