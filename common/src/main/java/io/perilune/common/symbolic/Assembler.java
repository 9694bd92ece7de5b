package io.perilune.common.symbolic;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Writes a kernel's class. The operations are cut into short methods, since HotSpot never compiles one of
 * over 8,000 bytes. A value stays in a local variable, and goes to a register only if another method reads it.
 */
final class Assembler {

    private static final int OPERATIONS_PER_METHOD = 200;
    private static final ClassDesc GENERATED = ClassDesc.of(Assembler.class.getPackageName(), "CompiledKernel");
    private static final ClassDesc MATH = ClassDesc.of(Math.class.getName());
    private static final MethodTypeDesc ON_REGISTERS = MethodTypeDesc.of(CD_void, CD_double.arrayType());
    private static final MethodTypeDesc ON_NUMBER = MethodTypeDesc.of(CD_double, CD_double);

    private final Tape tape;

    /** For each result of the tape that another method reads, where it is kept; else 0. They are packed, to spare the cache. */
    private final int[] kept;

    private int registerCount;

    Assembler(Tape tape) {
        this.tape = tape;
        kept = new int[tape.registerCount()];
        registerCount = tape.firstVariable();
        tape.outputs().forEach(this::keep);
        for (int result = tape.firstVariable(); result < kept.length; result++) {
            int first = result - (result - tape.firstVariable()) % OPERATIONS_PER_METHOD;
            Tape.Instruction instruction = tape.instruction(result);
            for (int operand : new int[] {instruction.a(), instruction.b()}) {
                if (operand < first) {
                    keep(operand);
                }
            }
        }
    }

    Kernel.Code assemble() {
        List<Consumer<CodeBuilder>> parts = new ArrayList<>(inParts(tape.firstVariable(), kept.length, this::compute));
        parts.addAll(inParts(
                0,
                tape.outputs().size(),
                (code, k, _) -> load(
                                at(code, tape.firstOutput() + k), tape.outputs().get(k), kept.length)
                        .dastore()));
        // There is no branch, so no method needs a stack map.
        byte[] bytes = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS).build(GENERATED, type -> {
            type.withInterfaceSymbols(ClassDesc.of(Kernel.Code.class.getName()));
            type.withMethodBody(
                    INIT_NAME,
                    MTD_void,
                    ClassFile.ACC_PUBLIC,
                    code -> code.aload(0)
                            .invokespecial(CD_Object, INIT_NAME, MTD_void)
                            .return_());
            for (int i = 0; i < parts.size(); i++) {
                type.withMethodBody("run" + i, ON_REGISTERS, ClassFile.ACC_STATIC, parts.get(i));
            }
            type.withMethodBody("run", ON_REGISTERS, ClassFile.ACC_PUBLIC, code -> {
                for (int i = 0; i < parts.size(); i++) {
                    code.aload(1).invokestatic(GENERATED, "run" + i, ON_REGISTERS);
                }
                code.return_();
            });
        });
        try {
            Class<?> type =
                    MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
            return type.asSubclass(Kernel.Code.class).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void keep(int register) {
        if (register >= tape.firstVariable() && kept[register] == 0) {
            kept[register] = registerCount++;
        }
    }

    /** Writes the code of one number, in a method that begins with the given first. */
    private interface Statement {
        void write(CodeBuilder code, int number, int first);
    }

    private List<Consumer<CodeBuilder>> inParts(int from, int to, Statement statement) {
        return IntStream.iterate(from, first -> first < to, first -> first + OPERATIONS_PER_METHOD)
                .<Consumer<CodeBuilder>>mapToObj(first -> code -> {
                    // One check of the last register lets the JIT drop the bounds checks on all the others.
                    at(code, registerCount - 1).daload().pop2();
                    for (int number = first; number < Math.min(to, first + OPERATIONS_PER_METHOD); number++) {
                        statement.write(code, number, first);
                    }
                    code.return_();
                })
                .toList();
    }

    private void compute(CodeBuilder code, int result, int first) {
        Tape.Instruction instruction = tape.instruction(result);
        load(code, instruction.a(), first);
        switch (instruction.op()) {
            case ADD -> load(code, instruction.b(), first).dadd();
            case SUBTRACT -> load(code, instruction.b(), first).dsub();
            case MULTIPLY -> load(code, instruction.b(), first).dmul();
            case DIVIDE -> load(code, instruction.b(), first).ddiv();
            case NEGATE -> code.dneg();
            case SQRT -> code.invokestatic(MATH, "sqrt", ON_NUMBER);
            case SIN -> code.invokestatic(MATH, "sin", ON_NUMBER);
            case COS -> code.invokestatic(MATH, "cos", ON_NUMBER);
            case CONSTANT, INPUT -> throw new IllegalStateException("a leaf is not computed");
        }
        code.dstore(local(result, first));
        if (kept[result] > 0) {
            load(at(code, kept[result]), result, first).dastore();
        }
    }

    /** The results from the first on are in local variables. */
    private CodeBuilder load(CodeBuilder code, int register, int first) {
        if (register >= first) {
            return code.dload(local(register, first));
        }
        OptionalDouble constant = tape.constant(register);
        return constant.isPresent()
                ? code.loadConstant(constant.getAsDouble())
                : at(code, register < tape.firstVariable() ? register : kept[register])
                        .daload();
    }

    private static int local(int result, int first) {
        return 1 + 2 * (result - first);
    }

    /** A large index is a round constant plus a short one, which the JIT folds. A constant for each would overflow the class's pool. */
    private static CodeBuilder at(CodeBuilder code, int register) {
        code.aload(0).loadConstant(register & Short.MAX_VALUE);
        return register <= Short.MAX_VALUE
                ? code
                : code.loadConstant(register & ~Short.MAX_VALUE).iadd();
    }
}
