package dev.sluice.expression;

import dev.sluice.trajectory.Tolerance;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Compiles a term to a hidden class. Constants are data of the instance, so terms of one shape share a class and what
 * the JIT has made of it.
 */
final class Bytecode {
    /** More nodes could pass the 8,000 bytes above which the JIT leaves a method alone. */
    private static final int MOST_NODES = 300;

    private static final int MOST_SHAPES = 2000;
    private static final String PACKAGE = "dev/sluice/expression/";
    private static final String NAME = PACKAGE + "Compiled";
    private static final String OBJECT = "java/lang/Object";
    private static final String PRIMITIVES = PACKAGE + "Primitives";
    private static final String CONSTANTS = "constants";
    private static final Map<String, Constructor<?>> SHAPES = new ConcurrentHashMap<>();

    // The locals of Evaluator.at and of Kernel.run.
    private static final int TIME = 1;
    private static final int VALUES = 3;
    private static final int COLUMNS = 2;
    private static final int ROW = 3;
    private static final int TO = 4;
    private static final int INTO = 5;
    private static final int FIRST_FREE = 6;

    private final Term term;
    private final boolean block;
    private final boolean exact;
    private final List<Double> constants = new ArrayList<>();
    private final List<Integer> slots = new ArrayList<>();
    private final StringBuilder shape = new StringBuilder();
    private int constantsWritten = 1;

    private Bytecode(Term term, Tolerance tolerance, boolean block) {
        this.term = term;
        this.block = block;
        this.exact = tolerance.relative() == 0;
        constants.add(tolerance.relative());
        shape.append(block).append(exact);
        for (Term part : term.parts()) {
            if (part instanceof Term.Constant constant) {
                constants.add(constant.value());
                shape.append(" c");
            } else if (part instanceof Term.Slot slot) {
                slots.add(slot.index());
                shape.append(' ').append(slot.index());
            } else if (part instanceof Term.Apply apply) {
                shape.append(' ').append(apply.operator());
            } else if (part instanceof Term.Time) {
                shape.append(" t");
            }
        }
    }

    static boolean fits(Term term) {
        return term.size() <= MOST_NODES;
    }

    static Evaluator evaluator(Term term, Tolerance tolerance) {
        return (Evaluator) new Bytecode(term, tolerance, false).instance();
    }

    static Kernel kernel(Term term, Tolerance tolerance) {
        return (Kernel) new Bytecode(term, tolerance, true).instance();
    }

    private Object instance() {
        try {
            Constructor<?> maker = SHAPES.get(shape.toString());
            if (maker == null) {
                if (SHAPES.size() > MOST_SHAPES) {
                    SHAPES.clear();
                }
                maker = MethodHandles.lookup()
                        .defineHiddenClass(write(), true)
                        .lookupClass()
                        .getDeclaredConstructor(double[].class);
                SHAPES.put(shape.toString(), maker);
            }
            return maker.newInstance(
                    (Object) constants.stream().mapToDouble(Double::doubleValue).toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot compile " + shape, e);
        }
    }

    private byte[] write() {
        ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        out.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, OBJECT, new String[] {
            PACKAGE + (block ? "Kernel" : "Evaluator")
        });
        out.visitField(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, CONSTANTS, "[D", null, null);
        MethodVisitor code = out.visitMethod(0, "<init>", "([D)V", null, null);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitFieldInsn(Opcodes.PUTFIELD, NAME, CONSTANTS, "[D");
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code = out.visitMethod(Opcodes.ACC_PUBLIC, block ? "run" : "at", block ? "([D[[DII[D)V" : "(D[D)D", null, null);
        for (int i = exact ? 1 : 0; i < constants.size(); i++) {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitFieldInsn(Opcodes.GETFIELD, NAME, CONSTANTS, "[D");
            code.visitLdcInsn(i);
            code.visitInsn(Opcodes.DALOAD);
            code.visitVarInsn(Opcodes.DSTORE, FIRST_FREE + 2 * i);
        }
        if (block) {
            loop(code);
        } else {
            push(term, code);
            code.visitInsn(Opcodes.DRETURN);
        }
        code.visitMaxs(0, 0);
        return out.toByteArray();
    }

    private int column(int slot) {
        return FIRST_FREE + 2 * constants.size() + slots.indexOf(slot);
    }

    private void loop(MethodVisitor code) {
        slots.stream().distinct().forEach(slot -> {
            code.visitVarInsn(Opcodes.ALOAD, COLUMNS);
            code.visitLdcInsn(slot);
            code.visitInsn(Opcodes.AALOAD);
            code.visitVarInsn(Opcodes.ASTORE, column(slot));
        });
        Label test = new Label();
        Label done = new Label();
        code.visitLabel(test);
        code.visitVarInsn(Opcodes.ILOAD, ROW);
        code.visitVarInsn(Opcodes.ILOAD, TO);
        code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
        code.visitVarInsn(Opcodes.ALOAD, INTO);
        code.visitVarInsn(Opcodes.ILOAD, ROW);
        push(term, code);
        code.visitInsn(Opcodes.DASTORE);
        code.visitIincInsn(ROW, 1);
        code.visitJumpInsn(Opcodes.GOTO, test);
        code.visitLabel(done);
        code.visitInsn(Opcodes.RETURN);
    }

    private void push(Term labelled, MethodVisitor code) {
        Term part = labelled.bare();
        if (part instanceof Term.Constant) {
            code.visitVarInsn(Opcodes.DLOAD, FIRST_FREE + 2 * constantsWritten++);
        } else if (part instanceof Term.Apply apply) {
            apply.operands().forEach(operand -> push(operand, code));
            apply(apply.operator(), code);
        } else if (block) {
            code.visitVarInsn(Opcodes.ALOAD, part instanceof Term.Slot slot ? column(slot.index()) : TIME);
            code.visitVarInsn(Opcodes.ILOAD, ROW);
            code.visitInsn(Opcodes.DALOAD);
        } else if (part instanceof Term.Slot slot) {
            code.visitVarInsn(Opcodes.ALOAD, VALUES);
            code.visitLdcInsn(slot.index());
            code.visitInsn(Opcodes.DALOAD);
        } else {
            code.visitVarInsn(Opcodes.DLOAD, TIME);
        }
    }

    private void apply(Operator operator, MethodVisitor code) {
        if (!exact && operator.shape() == Operator.Shape.COMPARISON) {
            code.visitVarInsn(Opcodes.DLOAD, FIRST_FREE);
            call(PRIMITIVES, "order", 3, code);
            code.visitInsn(Opcodes.DCONST_0);
        }
        String name = operator.name().toLowerCase(Locale.ROOT);
        switch (operator) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case SIGN -> call("java/lang/Math", "signum", 1, code);
            case AND, OR -> call(PACKAGE + "Closures", name, 2, code);
            case AT_MOST -> call(PRIMITIVES, "atMost", 2, code);
            case AT_LEAST -> call(PRIMITIVES, "atLeast", 2, code);
            case SAME -> call(PRIMITIVES, "equal", 2, code);
            case IF -> call(PRIMITIVES, "choose", 3, code);
            default ->
                call(
                        operator.shape() == Operator.Shape.FUNCTION ? "java/lang/Math" : PRIMITIVES,
                        name,
                        operator.arity(),
                        code);
        }
    }

    private static void call(String owner, String name, int arity, MethodVisitor code) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, "(" + "D".repeat(arity) + ")D", false);
    }
}
