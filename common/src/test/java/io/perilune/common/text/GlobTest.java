package io.perilune.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {

    @ParameterizedTest
    @CsvSource({
        "moon.state.*, moon.state.vx, true",
        "moon.state.?, moon.state.vx, false",
        "reflector.*.z, reflector.APOLLO15.z, true",
        "moon.spin.x, moonXspin.x, false",
        "llr/*.txt, llr/apollo/a.txt, false",
        "llr/*/*.txt, llr/apollo/a.txt, true",
        "*a*a*a*a*a*a*a*a*a*a*b, aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, false"
    })
    void wildcardsStopAtASlash(String pattern, String name, boolean matches) {
        assertThat(new Glob(pattern).matches(name)).isEqualTo(matches);
    }
}
