package dev.bytemill.engine.spark;

import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.Serialized;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A kernel as bytes, which any of Spark's serializers can carry. Each executor unpacks it once. */
final class SerializedKernel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] bytes;
  private transient @Nullable Kernel<?> kernel;

  SerializedKernel(Kernel<?> kernel) {
    this.bytes = Serialized.bytes(kernel);
  }

  synchronized Kernel<?> get() {
    if (kernel == null) {
      kernel = Serialized.value(bytes, Kernel.class);
    }
    return kernel;
  }
}
