package io.perilune.common.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perilune.common.time.TimeText;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.RotationOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibrationTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"2l - 2D|[2, 0, 0, -2, 0]", "l'|[0, 1, 0, 0, 0]", "−l′+2*F + Ω|[0, -1, 2, 0, 1]"})
    void anArgumentIsReadAsPeopleWriteIt(String argument, String multiples) {
        assertThat(Libration.of("", argument, OptionalDouble.empty(), 0, 0).multiples())
                .hasToString(multiples);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2L", "2l 2D", "0.5l", "2l -"})
    void anyOtherIsRefused(String argument) {
        assertThatThrownBy(() -> Libration.of("", argument, OptionalDouble.empty(), 0, 0))
                .hasMessageContaining("is not a sum of whole multiples");
    }

    /** A quarter of a period after J2000 the sine alone acts. */
    @ParameterizedTest
    @ValueSource(strings = {"x", "y", "z"})
    void aTermTurnsTheMoonAboutItsOwnAxis(String axis) {
        Libration term = Libration.of(axis, "", OptionalDouble.of(400), 30, 10);
        double[] angles = {0.05, 0.4, 2.1};
        double[] turned = Libration.addedTo(angles, List.of(term), TimeText.parse("JD 2451645.0 TDB"));
        Rotation expected = new Rotation(term.axis(), Math.toRadians(0.010 / 3600), RotationConvention.FRAME_TRANSFORM)
                .applyTo(attitude(angles));
        assertThat(Rotation.distance(attitude(turned), expected)).isLessThan(1e-13);
    }

    private static Rotation attitude(double[] angles) {
        return new Rotation(RotationOrder.ZXZ, RotationConvention.FRAME_TRANSFORM, angles[0], angles[1], angles[2]);
    }
}
