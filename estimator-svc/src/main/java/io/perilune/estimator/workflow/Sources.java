package io.perilune.estimator.workflow;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Message;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.proto.ephemeris.v1.ImportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.ephemeris.v1.ListParametersRequest;
import io.perilune.proto.ephemeris.v1.Model;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.timescale.v1.TimeDataSet;
import io.perilune.proto.type.v1.File;
import io.perilune.proto.type.v1.FileDigest;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one question is answered from.
 *
 * @param model as its answer names it
 * @param job with only a model, or ephemeris files
 */
record Sources(String model, Job job, List<File> files, TimeDataSet timeData, Peers peers) {

    /** A preset's name comes after those of the server's own ephemerides. */
    static Sources of(String name, ServerData data, Peers peers) {
        List<String> own = data.ephemerides();
        if (own.contains(name)) {
            List<File> files = data.ephemeris(name);
            List<String> names = files.stream().map(File::getName).toList();
            if (files.isEmpty()) {
                throw new InvalidInputException(
                        "model", "the server's ephemeris " + Names.quoted(name) + " has no .bsp, .bpc or JPL file");
            }
            return new Sources(
                    name + " (" + String.join(", ", names) + ")",
                    Job.newBuilder().addAllEphemerisFiles(names).build(),
                    files,
                    data.timeData(),
                    peers);
        }
        var preset = Errors.restating(
                () -> peers.ephemeris()
                        .listParameters(ListParametersRequest.newBuilder()
                                .setModel(Model.newBuilder().setPreset(name))
                                .build()),
                e -> new InvalidInputException(
                        "model", e.reason() + (own.isEmpty() ? "" : "; this server also has " + Names.list(own))));
        return new Sources(
                preset.getPreset() + " (revision " + preset.getRevision() + ")",
                Job.newBuilder()
                        .setModel(Model.newBuilder().setPreset(preset.getPreset()))
                        .build(),
                List.of(),
                data.timeData(),
                peers);
    }

    Sources with(TimeDataSet other) {
        return new Sources(model, job, files, other, peers);
    }

    /** The id of one that covers these times. It spans whole years, so that it serves later questions too. */
    String ephemeris(Epoch... times) {
        if (!job.hasModel()) {
            return peers.ephemeris()
                    .importEphemeris(ImportEphemerisRequest.newBuilder()
                            .addAllFiles(files)
                            .setTemporary(true)
                            .build())
                    .getEphemeris()
                    .getId();
        }
        Span years = Span.covering(Stream.of(times)
                .map(time -> new Span(newYear(time, 0), newYear(time, 1)))
                .toList());
        IntegrateRequest request = IntegrateRequest.newBuilder()
                .setModel(job.getModel())
                .setSpan(Messages.of(years.widenedByDays(1)))
                .setTemporary(true)
                .build();
        return Calls.result(peers.ephemeris().integrate(request), _ -> {})
                .getEphemeris()
                .getId();
    }

    /** Every answer has these three fields. */
    <B extends Message.Builder> B sign(B answer, Collection<String> warnings) {
        Descriptor type = answer.getDescriptorForType();
        answer.setField(type.findFieldByName("model"), model)
                .setField(
                        type.findFieldByName("eop"),
                        timeData.getInputsList().stream()
                                .map(FileDigest::getName)
                                .toList())
                .setField(
                        type.findFieldByName("warnings"),
                        Stream.concat(timeData.getWarningsList().stream(), warnings.stream())
                                .distinct()
                                .toList());
        return answer;
    }

    private static Epoch newYear(Epoch time, int later) {
        return Epoch.midnight(
                TimeScale.TDB, Epoch.mjdOf(LocalDate.of(time.date().getYear() + later, 1, 1)));
    }
}
