package dev.bytemill.prelink;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The class that {@link java.lang.invoke.LambdaMetafactory#metafactory} would make for one lambda
 * or method reference. Its Javadoc specifies the arguments of a call site, and the conversions
 * between their types.
 */
final class LambdaClass {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String FACTORY = "create$";

  /** The instruction that calls a method, by the kind of its handle. */
  private static final Map<Integer, Integer> CALLS =
      Map.of(
          Opcodes.H_INVOKESTATIC, Opcodes.INVOKESTATIC,
          Opcodes.H_INVOKEVIRTUAL, Opcodes.INVOKEVIRTUAL,
          Opcodes.H_INVOKEINTERFACE, Opcodes.INVOKEINTERFACE,
          Opcodes.H_NEWINVOKESPECIAL, Opcodes.INVOKESPECIAL);

  private static final Map<Type, Type> UNBOXED =
      Map.of(
          Type.getType(Boolean.class), Type.BOOLEAN_TYPE,
          Type.getType(Character.class), Type.CHAR_TYPE,
          Type.getType(Byte.class), Type.BYTE_TYPE,
          Type.getType(Short.class), Type.SHORT_TYPE,
          Type.getType(Integer.class), Type.INT_TYPE,
          Type.getType(Long.class), Type.LONG_TYPE,
          Type.getType(Float.class), Type.FLOAT_TYPE,
          Type.getType(Double.class), Type.DOUBLE_TYPE);

  private final Type self;
  private final InvokeDynamicInsnNode site;
  private final Type[] captured;
  private final Method constructor;

  LambdaClass(String name, InvokeDynamicInsnNode site) {
    this.self = Type.getObjectType(name);
    this.site = site;
    this.captured = Type.getArgumentTypes(site.desc);
    this.constructor = new Method("<init>", Type.VOID_TYPE, captured);
  }

  /**
   * Whether a call site makes a plain lambda, in a class that can have nestmates. One that is
   * serializable, or has bridges or further interfaces, names another bootstrap method and is left
   * to the JVM.
   */
  static boolean canReplace(ClassNode owner, InvokeDynamicInsnNode site) {
    return (owner.version & 0xFFFF) >= Opcodes.V11
        && site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && site.bsm.getName().equals("metafactory")
        && CALLS.containsKey(((Handle) site.bsmArgs[1]).getTag());
  }

  /** What stands in place of the call site. It takes and leaves the same values on the stack. */
  MethodInsnNode creation() {
    return new MethodInsnNode(
        Opcodes.INVOKESTATIC, self.getInternalName(), FACTORY, site.desc, false);
  }

  ClassNode generate(String nestHost) {
    ClassNode type = new ClassNode();
    type.visit(
        Opcodes.V11,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        self.getInternalName(),
        null,
        OBJECT.getInternalName(),
        new String[] {Type.getReturnType(site.desc).getInternalName()});
    type.visitNestHost(nestHost);
    addConstructor(type);
    addFactory(type);
    addInterfaceMethod(type);
    return type;
  }

  private void addConstructor(ClassNode type) {
    GeneratorAdapter code = new GeneratorAdapter(ACC_PRIVATE, constructor, null, null, type);
    code.loadThis();
    code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
    for (int i = 0; i < captured.length; i++) {
      type.visitField(ACC_PRIVATE | ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field(i), captured[i]);
    }
    end(code);
  }

  private void addFactory(ClassNode type) {
    GeneratorAdapter code =
        new GeneratorAdapter(ACC_STATIC, new Method(FACTORY, site.desc), null, null, type);
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
    end(code);
  }

  private void addInterfaceMethod(ClassNode type) {
    Type erased = (Type) site.bsmArgs[0];
    Handle body = (Handle) site.bsmArgs[1];
    Type[] declared = ((Type) site.bsmArgs[2]).getArgumentTypes();
    GeneratorAdapter code =
        new GeneratorAdapter(
            ACC_PUBLIC, new Method(site.name, erased.getDescriptor()), null, null, type);
    Type owner = Type.getObjectType(body.getOwner());
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    Type result = Type.getReturnType(body.getDesc());
    if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
      result = owner;
    } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
      parameters.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, field(i), captured[i]);
    }
    for (int i = 0; i < declared.length; i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], declared[i]);
      convert(code, declared[i], parameters.get(captured.length + i));
    }
    code.visitMethodInsn(
        Objects.requireNonNull(CALLS.get(body.getTag())),
        body.getOwner(),
        body.getName(),
        body.getDesc(),
        body.isInterface());
    if (!erased.getReturnType().equals(Type.VOID_TYPE)) {
      convert(code, result, erased.getReturnType());
    }
    end(code);
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (isPrimitive(to)) {
      Type unboxed = UNBOXED.getOrDefault(from, to);
      code.unbox(unboxed);
      code.cast(unboxed, to);
    } else {
      code.checkCast(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() != Type.OBJECT && type.getSort() != Type.ARRAY;
  }

  private static String field(int index) {
    return "captured" + index;
  }

  private static void end(GeneratorAdapter code) {
    code.returnValue();
    code.endMethod();
  }
}
