package dev.sluice.controller.adapter;

import java.nio.charset.StandardCharsets;
import org.apiguardian.api.API;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Makes a controller that was compiled from source fail its scenario where it would end the JVM. */
@API(status = API.Status.INTERNAL)
public final class Exits {
    /** An error, so that it passes a controller's {@code catch (Exception e)}. */
    static final class Attempt extends Error {
        private static final long serialVersionUID = 1L;

        Attempt(int status) {
            super("exited with status " + status + ".");
        }
    }

    private Exits() {}

    /** Stands in for {@code System.exit}. On a thread of the controller's own, nobody would hear of an error. */
    public static void exit(int status) {
        if (!Watchdog.watchesThisThread()) {
            System.exit(status);
        }
        throw new Attempt(status);
    }

    /** Stands in for {@code Runtime.exit} and {@code Runtime.halt}. */
    public static void exit(Runtime unused, int status) {
        exit(status);
    }

    /** The class file with those calls led here. */
    static byte[] diverted(byte[] code) {
        String text = new String(code, StandardCharsets.ISO_8859_1);
        if (!text.contains("exit") && !text.contains("halt")) {
            return code;
        }
        ClassReader reader;
        try {
            reader = new ClassReader(code);
        } catch (IllegalArgumentException newerThanAsm) {
            return code;
        }
        ClassWriter writer = new ClassWriter(0);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] exceptions) {
                        return new Diversion(super.visitMethod(access, name, descriptor, signature, exceptions));
                    }
                },
                0);
        return writer.toByteArray();
    }

    private static final class Diversion extends MethodVisitor {
        Diversion(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            String here = Type.getInternalName(Exits.class);
            switch (owner + "." + name) {
                case "java/lang/System.exit" -> super.visitMethodInsn(opcode, here, "exit", descriptor, false);
                case "java/lang/Runtime.exit", "java/lang/Runtime.halt" ->
                    super.visitMethodInsn(Opcodes.INVOKESTATIC, here, "exit", "(Ljava/lang/Runtime;I)V", false);
                default -> super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            }
        }
    }
}
