package io.perilune.ephemeris.files;

import io.perilune.common.Python;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Reads our kernels with jplephem, an outside reader. */
public final class Jplephem {

    /** What it gives at one time. */
    public record Sample(Epoch time, Vector3D moonKm, double[] angles, Vector3D sunKm) {}

    /** The SPK's segments, as in {@code 3>301}, and the samples. */
    public record Reading(List<String> segments, List<Sample> samples) {}

    private Jplephem() {}

    /** The span starts at a midnight, and the step is a binary fraction, so both sides use the same times exactly. */
    public static Reading read(KernelWriter writer, Path folder, Span span, double stepDays)
            throws IOException, InterruptedException {
        Path spk = Files.write(folder.resolve("ephemeris.bsp"), writer.spk().array());
        Path pck = Files.write(folder.resolve("moon_pa.bpc"), writer.pck().array());
        int count = (int) (span.days() / stepDays) + 1;
        List<String> lines = Python.run(
                "jplephem",
                Path.of("src/test/python/read_kernels.py"),
                Stream.of(spk, pck, span.start().mjd() + 2_400_000.5, stepDays, count)
                        .map(Object::toString)
                        .toList());
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double[] v = Stream.of(lines.get(i + 1).split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            samples.add(new Sample(
                    span.start().plusDays(i * stepDays),
                    new Vector3D(v[0], v[1], v[2]),
                    Arrays.copyOfRange(v, 3, 6),
                    new Vector3D(v[6], v[7], v[8])));
        }
        return new Reading(List.of(lines.getFirst().split(" ")), samples);
    }
}
