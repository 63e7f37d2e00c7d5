package dev.bytemill.prelink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Serializable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** The JVM's own linking of the same classes gives the expected values. */
class PrelinkTest {
  @TempDir Path dir;
  private URLClassLoader loader;

  @BeforeEach
  void prelink() throws IOException {
    Path jar = dir.resolve("a.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("resource.txt"));
      out.write('r');
      for (Class<?> type : Lambdas.class.getNestMembers()) {
        ClassNode node = new ClassNode();
        boolean old = type == Lambdas.Old.class;
        new ClassReader(type.getName()).accept(node, old ? ClassReader.SKIP_FRAMES : 0);
        node.version = old ? Opcodes.V1_5 : node.version;
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        out.putNextEntry(new ZipEntry(node.name + ".class"));
        out.write(writer.toByteArray());
      }
    }
    Prelink.main(new String[] {jar.toString()});
    loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
  }

  @AfterEach
  void close() throws IOException {
    loader.close();
  }

  private Object instance(Class<?> original) throws ReflectiveOperationException {
    return loader.loadClass(original.getName()).getConstructor().newInstance();
  }

  private byte[] entry(String name) throws IOException {
    return Objects.requireNonNull(loader.getResourceAsStream(name)).readAllBytes();
  }

  @Test
  void everyShapeOfLambdaComputesWhatItDid() throws ReflectiveOperationException {
    assertThat(((Supplier<?>) instance(Lambdas.class)).get()).isEqualTo(new Lambdas().get());
  }

  @Test
  void onlyASerializableLambdaIsLeftToTheJvm() throws ReflectiveOperationException {
    List<?> kinds = (List<?>) instance(Lambdas.class).getClass().getMethod("kinds").invoke(null);
    assertThat(kinds).map(lambda -> lambda.getClass().isHidden()).containsExactly(false, true);
    assertThat(kinds).map(lambda -> lambda instanceof Serializable).containsExactly(false, true);
  }

  @Test
  void anOldClassPassesTheVerifierOfFrames() throws Exception {
    Object old = instance(Lambdas.Old.class);
    assertThat(old.getClass().getMethod("apply", Boolean.class).invoke(old, false)).isEqualTo(2);
    assertThat(
            new ClassReader(entry(old.getClass().getName().replace('.', '/') + ".class"))
                .readShort(6))
        .isEqualTo((short) Opcodes.V1_8);
  }

  @Test
  void otherEntriesStay() throws IOException {
    assertThat(entry("resource.txt")).containsExactly('r');
  }
}
