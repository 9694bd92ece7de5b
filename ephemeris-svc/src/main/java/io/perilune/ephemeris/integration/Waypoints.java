package io.perilune.ephemeris.integration;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.perilune.common.Parallel;
import io.perilune.common.Version;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.ephemeris.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The integrator's whole memory at intervals from 1900 to 2100, for the presets as they stand. An integration that goes on from one gives
 * the same digits as one from the epoch. The build writes them, so they are always of this code. Each is filed under a digest of its
 * model, so a model that differs in anything finds none.
 */
public final class Waypoints {
    /** It is 512 days. */
    private static final int STEPS_APART = 4096;

    private static final Span COVERED =
            new Span(Epoch.midnight(TimeScale.TDB, 15_020), Epoch.midnight(TimeScale.TDB, 88_434));
    private static final String FOLDER = "waypoints";

    private Waypoints() {}

    /** Into a folder of classes, in place of any that it has. */
    public static void write(List<Model> models, Path classes) throws IOException {
        Path folder = classes.resolve(Waypoints.class.getPackageName().replace('.', '/'))
                .resolve(FOLDER);
        Path stamp = folder.resolve("build-" + Version.BUILD);
        if (Files.exists(stamp)) {
            return;
        }
        if (Files.exists(folder)) {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
        Files.createDirectories(folder);
        Parallel.map(2 * models.size(), task -> write(models.get(task / 2), task % 2 == 0 ? 1 : -1, folder));
        Files.createFile(stamp);
    }

    /** An arc that has come as near as it can to so many steps from the epoch, without passing them. The direction is 1 or -1. */
    static IntegrationArc toward(Model model, int direction, int steps) {
        int number = model.planets().isPresent() ? 0 : Math.min(steps / STEPS_APART, count(model, direction));
        try (InputStream saved = number < 1
                ? null
                : Waypoints.class.getResourceAsStream(FOLDER + "/" + name(model, direction * number))) {
            return saved == null
                    ? new IntegrationArc(model, List.of(), direction * Propagator.STEP_DAYS)
                    : IntegrationArc.resumed(
                            model,
                            direction * Propagator.STEP_DAYS,
                            number * STEPS_APART,
                            ByteBuffer.wrap(saved.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int write(Model model, int direction, Path folder) {
        IntegrationArc arc = new IntegrationArc(model, List.of(), direction * Propagator.STEP_DAYS);
        for (int number = 1; number <= count(model, direction); number++) {
            while (arc.steps() < number * STEPS_APART) {
                arc.advance();
            }
            try {
                Files.write(folder.resolve(name(model, direction * number)), arc.save());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return arc.steps();
    }

    private static int count(Model model, int direction) {
        return (int) (direction
                * (direction > 0 ? COVERED.end() : COVERED.start()).daysSince(model.epoch())
                / (STEPS_APART * Propagator.STEP_DAYS));
    }

    private static String name(Model model, int number) {
        StringBuilder all = new StringBuilder()
                .append(model.dynamics().termIds())
                .append(new TreeSet<>(model.termsOff()))
                .append(model.registry().state().asteroids())
                .append(model.epoch().mjd())
                .append(' ')
                .append(model.epoch().second() + model.epoch().fraction());
        new TreeMap<>(model.values()).forEach((name, value) -> all.append(name).append(Double.doubleToLongBits(value)));
        return InputFile.of("", all.toString()).sha256().substring(0, 32) + "_" + number;
    }
}
