package dev.bytemill.prelink;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites a jar in place, so that a class archive holds its code ready to run. Two things would
 * otherwise be left to every start, and each cost a small search about 20 ms:
 *
 * <ul>
 *   <li>A lambda is linked through method handles at its first use. Here it becomes a {@link
 *       LambdaClass}.
 *   <li>A class file from before Java 6, as picocli's are, is verified anew. Here it gets stack map
 *       frames.
 * </ul>
 */
public final class Prelink {
  private static final String SUFFIX = ".class";

  private Prelink() {}

  /** The one argument is the jar. */
  public static void main(String[] arguments) throws IOException {
    Path jar = Path.of(arguments[0]);
    Path rewritten = Path.of(arguments[0] + ".new");
    try (ZipFile in = new ZipFile(jar.toFile());
        URLClassLoader loader =
            new URLClassLoader(
                new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(rewritten))) {
      Map<String, ClassNode> classes = new LinkedHashMap<>();
      for (ZipEntry entry : Collections.list(in.entries())) {
        try (InputStream content = in.getInputStream(entry)) {
          if (entry.getName().endsWith(SUFFIX)) {
            ClassNode type = new ClassNode();
            new ClassReader(content).accept(type, 0);
            classes.put(type.name, type);
          } else {
            out.putNextEntry(new ZipEntry(entry.getName()));
            content.transferTo(out);
          }
        }
      }
      for (ClassNode type : List.copyOf(classes.values())) {
        replaceLambdas(type, classes);
      }
      for (ClassNode type : classes.values()) {
        out.putNextEntry(new ZipEntry(type.name + SUFFIX));
        out.write(bytes(type, loader));
      }
    }
    Files.move(rewritten, jar, StandardCopyOption.ATOMIC_MOVE);
  }

  /** The new classes join the nest of the old one, since the body of a lambda is private. */
  private static void replaceLambdas(ClassNode type, Map<String, ClassNode> classes) {
    String host = Objects.requireNonNullElse(type.nestHostClass, type.name);
    int count = 0;
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site
            && LambdaClass.canReplace(type, site)) {
          LambdaClass lambda = new LambdaClass(type.name + "$$Linked" + count++, site);
          ClassNode made = lambda.generate(host);
          classes.put(made.name, made);
          Objects.requireNonNull(classes.get(host), host).visitNestMember(made.name);
          method.instructions.set(site, lambda.creation());
        }
      }
    }
  }

  /** Frames need the common superclass of two types, which the loader tells. */
  private static byte[] bytes(ClassNode type, ClassLoader loader) {
    boolean old = (type.version & 0xFFFF) < Opcodes.V1_6;
    type.version = old ? Opcodes.V1_8 : type.version;
    ClassWriter writer =
        new ClassWriter(old ? ClassWriter.COMPUTE_FRAMES : ClassWriter.COMPUTE_MAXS) {
          @Override
          protected ClassLoader getClassLoader() {
            return loader;
          }
        };
    type.accept(writer);
    return writer.toByteArray();
  }
}
