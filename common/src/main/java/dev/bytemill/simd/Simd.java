package dev.bytemill.simd;

import org.jspecify.annotations.Nullable;

/** Gives kernels their loops: on vectors where the JVM and the processor have them. */
public final class Simd {
  private static final String MODULE = "jdk.incubator.vector";

  /** Narrower vectors mean that the JVM would emulate them, far slower than plain loops. */
  private static final int MIN_BITS = 128;

  private static final String SETTING = System.getProperty("bytemill.vector", "true");

  private static final TieredLoops TIERED = new TieredLoops("always".equals(SETTING));
  public static final Loops LOOPS = TIERED;

  private Simd() {}

  /** Starts to compile a loop that is about to get much work. */
  public static void prepare(Loop loop) {
    TIERED.startWarmUp(loop);
  }

  /** A moment from which {@link #bitsSince} counts. */
  public static int mark() {
    return TIERED.mark();
  }

  /** The width of the vectors if a vector loop has run in this JVM since a mark; otherwise 0. */
  public static int bitsSince(int mark) {
    return TIERED.ranSince(mark) ? TIERED.vectorBits() : 0;
  }

  /** The vector loops, which are loaded on first use; null where they would be slow or missing. */
  static @Nullable Loops vectors() {
    return Loaded.VECTORS;
  }

  private static final class Loaded {
    static final @Nullable Loops VECTORS = load();
  }

  private static @Nullable Loops load() {
    // Without the optimizing compiler, vectors are objects, and a hundred times slower than bytes.
    String mode = System.getProperty("java.vm.info", "");
    if (!SETTING.matches("(?i)true|always")
        || mode.contains("emulated-client")
        || mode.contains("interpreted")) {
      return null;
    }
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // --add-modules would print a warning on every run. Loading the module late does not, and
        // costs nothing where no loop runs. It works where bin/bytemill has exported this class.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      Loops loops =
          Class.forName("dev.bytemill.simd.vector.VectorLoops")
              .asSubclass(Loops.class)
              .getConstructor()
              .newInstance();
      return loops.vectorBits() >= MIN_BITS ? loops : null;
    } catch (ReflectiveOperationException | LinkageError e) {
      return null;
    }
  }
}
