package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perilune.common.message.Messages;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.LinearizeRequest;
import io.perilune.proto.observables.v1.ObservationSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A displacement against the long way of making it, which is to move the station, for every observable. All is simulated. */
class DisplacementsTest {

    private static final String KINDS = """
        time,kind,station,target,value,sigma,pressure_hpa,temperature_c,humidity_percent,wavelength_nm,frequency_hz,count_s,origin
        1969-07-26T03:00:00 UTC,laser_range,A,APOLLO11,2.37,1e-10,810,10,30,694,,,
        1969-07-26T03:00:00 UTC,radar_delay,A,MOON,2.37,1e-6,,,,,,,
        1969-07-26T03:00:00 UTC,radar_doppler,A,MOON,0,1,,,,,1e10,,
        1969-07-26T03:00:00 UTC,counted_doppler,A,SURVEYOR1,0,1,,,,,1e10,60,
        1969-07-26T03:00:00 UTC,range,A,SURVEYOR1,3.6e8,1,,,,,,,
        1969-07-26T03:00:00 UTC,range_rate,A,SURVEYOR1,0,1,,,,,,,
        1969-07-26T03:00:00 UTC,elevation,A,MOON,30,1,,,,,,,
        1969-07-26T03:00:00 UTC,declination,A,MOON,-26,1,,,,,,,station
        """;

    @TempDir
    Path folder;

    /** The tables add to a steady 0.1 m: one rises from 0 to 0.1 m over six hours, while the other falls. */
    @Test
    void aLoadingSeriesRaisesTheStationOfEveryObservable() throws IOException {
        Files.writeString(
                folder.resolve("load.csv"),
                "time,up_m,east_m,north_m\n1969-07-26T00:00,0,0,0\n1969-07-26T06:00,0.1,0,0\n");
        Files.writeString(folder.resolve("more.txt"), "40428 100 0 0\n40428.125 50 0 0\n40428.25 0 0 0\n");
        Files.writeString(folder.resolve("a.csv"), "# SIMULATED\n" + KINDS);
        List<Double> before = residuals(2000, "");
        List<Double> raised = residuals(2000.1, "");
        List<Double> loaded = residuals(
                2000,
                "loading_series: [{station: A, file: load.csv}, {station: A, file: more.txt, columns: [mjd, up_mm, east_mm, north_mm]}]");

        for (int i = 0; i < before.size(); i++) {
            double effect = raised.get(i) - before.get(i);
            assertThat(effect).isNotZero();
            assertThat(loaded.get(i) - before.get(i)).as("row " + i).isCloseTo(effect, withinPercentage(3));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "40428 40428.1, only from 1969-07-26T00:00:00 UTC to 1969-07-26T02:24:00 UTC",
        "40420 40421 40422 40430, a gap from 1969-07-20T00:00:00 UTC"
    })
    void itIsNeverCarriedBeyondItsRows(String days, String cause) throws IOException {
        Files.writeString(
                folder.resolve("load.csv"), "mjd,up_m,east_m,north_m\n" + days.replace(" ", ",0,0,0\n") + ",0,0,0\n");
        Files.writeString(folder.resolve("a.csv"), "# SIMULATED\n" + KINDS);

        assertThatThrownBy(() -> residuals(2000, "loading_series: [{station: A, file: load.csv}]"))
                .hasMessageContainingAll("a.csv:", "load.csv", cause);
    }

    /** With every digit, which residuals.csv does not have. */
    private List<Double> residuals(double height, String more) {
        Job job = Jobs.parse(
                "observations: [{files: [a.csv]}]\nreduction: {stations: [{name: A, geodetic: {longitude_deg: -104, latitude_deg: 30, height_m: "
                        + height + "}}], effects_off: [troposphere], " + more + "}");
        try (Embedded services = new Embedded()) {
            Client client = Jobs.client(services);
            Inputs inputs = new Inputs(Optional.empty());
            ObservationSet set = client.observables()
                    .createObservationSet(CreateObservationSetRequest.newBuilder()
                            .addAllObservations(job.getObservationsList())
                            .setReduction(job.getReduction())
                            .setWithoutEop(true)
                            .addAllFiles(inputs.of(job, folder))
                            .build())
                    .getObservationSet();
            return client.observables()
                    .linearize(LinearizeRequest.newBuilder()
                            .setObservationSetId(set.getId())
                            .setCount(set.getCount())
                            .setEphemerisId(
                                    client.integrate(JobSource.ofModel("de430"), Messages.span(set.getSpan()), inputs)
                                            .getId())
                            .build())
                    .next()
                    .getResidualsList();
        }
    }
}
