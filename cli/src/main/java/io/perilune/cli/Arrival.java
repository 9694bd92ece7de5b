package io.perilune.cli;

import com.google.protobuf.Message;
import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.message.Messages;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.TextFile;
import io.perilune.proto.ephemeris.v1.ImportEphemerisRequest;
import io.perilune.proto.observables.v1.DescribeObservationsRequest;
import io.perilune.proto.observables.v1.ObservationFile;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.type.v1.File;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.UnaryOperator;

/** Checks what an archive has sent, with the readers that a fit uses. */
final class Arrival {
    private Arrival() {}

    /** False for what the ILRS's archive sends for a month that it lacks, which is a web page with the status of success. */
    static boolean isFile(Archives.Item item, byte[] bytes, boolean replaces, Client client) {
        InputFile content = new InputFile(item.name(), ByteBuffer.wrap(bytes));
        if (item.monthly()
                && !replaces
                && (TextFile.start(content).isBlank()
                        || TextFile.start(content).stripLeading().startsWith("<"))) {
            return false;
        }
        File file = Messages.of(content);
        Message read = Errors.restating(
                () -> switch (item.folder()) {
                    case "eop" ->
                        client.timescale()
                                .loadTimeData(LoadTimeDataRequest.newBuilder()
                                        .addFiles(file)
                                        .setTemporary(true)
                                        .build());
                    case "jpl" ->
                        client.ephemeris()
                                .importEphemeris(ImportEphemerisRequest.newBuilder()
                                        .addFiles(file)
                                        .setTemporary(true)
                                        .build());
                    default ->
                        client.observables()
                                .describeObservations(DescribeObservationsRequest.newBuilder()
                                        .addFiles(file)
                                        .setReduction(Archives.REDUCTION)
                                        .setKeepUnusableFiles(true)
                                        .build())
                                .getDescriptions(0);
                },
                UnaryOperator.identity());
        if (read instanceof ObservationFile held) {
            // A bad row is the archive's own, and is left out whenever the file is read.
            List<Flaws.LeftOut> rows =
                    held.getLeftOutList().stream().map(Messages::leftOut).toList();
            rows.stream()
                    .filter(row -> row.source().equals(item.name())
                            || (replaces && row.reason().contains("the file is cut short")))
                    .findFirst()
                    .ifPresent(row -> {
                        throw new InvalidInputException(row.reason());
                    });
            client.terminal().warn(Flaws.warnings(rows));
        }
        return true;
    }
}
