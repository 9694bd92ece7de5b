package io.perilune.common.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradientTest {

    /** Random expressions, long enough to span several compiled methods, against Hipparchus's differentiation. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void valuesAndDerivativesAgreeWithHipparchusAndSavingOrCompilingChangesNoDigit(int seed) {
        Random random = new Random(seed);
        Graph graph = new Graph();
        List<Real> ours =
                new ArrayList<>(List.of(graph.variable(), graph.parameter(), graph.constant(-1), graph.constant(0)));
        List<UnivariateDerivative1> theirs = new ArrayList<>(List.of(
                new UnivariateDerivative1(0.7, 1),
                new UnivariateDerivative1(1.3, 0),
                new UnivariateDerivative1(-1, 0),
                new UnivariateDerivative1(0, 0)));
        for (int n = 0; n < 400; n++) {
            int i = random.nextInt(ours.size());
            int j = random.nextInt(ours.size());
            int op = random.nextInt(8);
            Real a = ours.get(i);
            Real b = ours.get(j);
            UnivariateDerivative1 x = theirs.get(i);
            UnivariateDerivative1 y = theirs.get(j);
            ours.add(List.of(
                            a.plus(b),
                            a.minus(b),
                            a.times(b),
                            a.over(b.squared().plus(1)),
                            a.negate(),
                            a.squared().plus(2).sqrt(),
                            a.sin(),
                            a.cos())
                    .get(op));
            theirs.add(List.of(
                            x.add(y),
                            x.subtract(y),
                            x.multiply(y),
                            x.divide(y.square().add(1)),
                            x.negate(),
                            x.square().add(2).sqrt(),
                            x.sin(),
                            x.cos())
                    .get(op));
        }
        Real sum = ours.stream().reduce(Real::plus).orElseThrow();
        UnivariateDerivative1 expected =
                theirs.stream().reduce(UnivariateDerivative1::add).orElseThrow();

        Kernel kernel = new Kernel(
                graph, List.of(sum, Gradient.of(sum, ours.subList(0, 1)).getFirst()));
        double[] registers = kernel.newRegisters();
        registers[1] = 1.3;
        kernel.prepare(registers);
        registers[0] = 0.7;
        kernel.run(registers);
        assertThat(registers[kernel.firstOutput()]).isCloseTo(expected.getValue(), withinPercentage(1e-9));
        assertThat(registers[kernel.firstOutput() + 1])
                .isCloseTo(expected.getFirstDerivative(), withinPercentage(1e-9));
        Kernel saved = new Kernel(ByteBuffer.wrap(kernel.bytes()));
        double[] compiled = saved.newRegisters();
        System.arraycopy(registers, 0, compiled, 0, kernel.firstOutput());
        saved.expect(Long.MAX_VALUE);
        saved.prepare(compiled);
        saved.run(compiled);
        assertThat(compiled).startsWith(Arrays.copyOf(registers, kernel.firstOutput() + 2));
    }

    @Test
    void aKernelMayHaveMoreRegistersThanAClassHasConstants() {
        Graph graph = new Graph();
        Real x = graph.variable();
        Kernel kernel = new Kernel(
                graph, Stream.iterate(x, power -> power.plus(x)).limit(60_000).toList());
        double[] registers = kernel.newRegisters();
        registers[0] = 2;
        kernel.expect(Long.MAX_VALUE);
        kernel.run(registers);
        assertThat(registers[kernel.firstOutput() + 59_999]).isEqualTo(120_000);
    }
}
