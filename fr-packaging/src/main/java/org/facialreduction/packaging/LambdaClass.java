package org.facialreduction.packaging;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The class that {@link java.lang.invoke.LambdaMetafactory#metafactory} would make for one call site. */
final class LambdaClass {
    private static final Type OBJECT = Type.getType(Object.class);
    private static final String FACTORY = "of";

    /** The instruction that calls each kind of method handle. */
    private static final Map<Integer, Integer> CALLS = Map.of(
            H_INVOKESTATIC, INVOKESTATIC,
            H_INVOKEVIRTUAL, INVOKEVIRTUAL,
            H_INVOKEINTERFACE, INVOKEINTERFACE,
            H_NEWINVOKESPECIAL, INVOKESPECIAL);

    private static final Map<Type, Type> PRIMITIVES = Map.of(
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

    LambdaClass(String name, InvokeDynamicInsnNode site) {
        self = Type.getObjectType(name);
        this.site = site;
        captured = Type.getArgumentTypes(site.desc);
    }

    /** Returns whether this is a plain lambda. A serializable one, or one with bridges, is left to the JVM. */
    static boolean replaces(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && site.bsm.getName().equals("metafactory")
                && CALLS.containsKey(((Handle) site.bsmArgs[1]).getTag());
    }

    /** Returns the instruction that takes the call site's place. */
    MethodInsnNode creation() {
        return new MethodInsnNode(INVOKESTATIC, self.getInternalName(), FACTORY, site.desc);
    }

    /** Makes the class, and adds it to a nest, since a lambda's body is private. */
    ClassNode in(ClassNode host) {
        ClassNode node = new ClassNode();
        String[] interfaces = {Type.getReturnType(site.desc).getInternalName()};
        int access = ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC;
        node.visit(host.version, access, self.getInternalName(), null, OBJECT.getInternalName(), interfaces);
        node.visitNestHost(host.name);
        host.visitNestMember(node.name);
        addCapture(node);
        addCall(node);
        return node;
    }

    private void addCapture(ClassNode node) {
        Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
        GeneratorAdapter code = new GeneratorAdapter(ACC_PRIVATE, constructor, null, null, node);
        code.loadThis();
        code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
        for (int k = 0; k < captured.length; k++) {
            node.visitField(ACC_PRIVATE | ACC_FINAL, field(k), captured[k].getDescriptor(), null, null);
            code.loadThis();
            code.loadArg(k);
            code.putField(self, field(k), captured[k]);
        }
        code.returnValue();

        code = new GeneratorAdapter(ACC_STATIC, new Method(FACTORY, site.desc), null, null, node);
        code.newInstance(self);
        code.dup();
        code.loadArgs();
        code.invokeConstructor(self, constructor);
        code.returnValue();
    }

    private void addCall(ClassNode node) {
        Type erased = (Type) site.bsmArgs[0];
        Handle target = (Handle) site.bsmArgs[1];
        Type declared = (Type) site.bsmArgs[2];
        Type owner = Type.getObjectType(target.getOwner());
        List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
        Type result = Type.getReturnType(target.getDesc());
        GeneratorAdapter code =
                new GeneratorAdapter(ACC_PUBLIC, new Method(site.name, erased.getDescriptor()), null, null, node);
        if (target.getTag() == H_NEWINVOKESPECIAL) {
            code.newInstance(owner);
            code.dup();
            result = owner;
        } else if (target.getTag() != H_INVOKESTATIC) {
            parameters.add(0, owner);
        }
        for (int k = 0; k < captured.length; k++) {
            code.loadThis();
            code.getField(self, field(k), captured[k]);
        }
        for (int k = 0; k < erased.getArgumentCount(); k++) {
            code.loadArg(k);
            convert(code, erased.getArgumentTypes()[k], declared.getArgumentTypes()[k]);
            convert(code, declared.getArgumentTypes()[k], parameters.get(captured.length + k));
        }
        code.visitMethodInsn(
                CALLS.getOrDefault(target.getTag(), 0),
                target.getOwner(),
                target.getName(),
                target.getDesc(),
                target.isInterface());
        if (!erased.getReturnType().equals(Type.VOID_TYPE)) {
            convert(code, result, erased.getReturnType());
        }
        code.returnValue();
    }

    /** Casts, widens, boxes or unboxes the value on the stack. */
    private static void convert(GeneratorAdapter code, Type from, Type to) {
        if (isPrimitive(from) && isPrimitive(to)) {
            code.cast(from, to);
        } else if (isPrimitive(from)) {
            Type wrapped = PRIMITIVES.getOrDefault(to, from);
            code.cast(from, wrapped);
            code.valueOf(wrapped);
        } else if (isPrimitive(to)) {
            Type wrapped = PRIMITIVES.getOrDefault(from, to);
            code.unbox(wrapped);
            code.cast(wrapped, to);
        } else if (!from.equals(to)) {
            code.checkCast(to);
        }
    }

    private static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }

    private static String field(int index) {
        return "captured" + index;
    }
}
