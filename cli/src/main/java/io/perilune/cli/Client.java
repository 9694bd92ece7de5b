package io.perilune.cli;

import io.grpc.Channel;
import io.perilune.common.grpc.Calls;
import io.perilune.common.grpc.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceBlockingStub;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.ephemeris.v1.Model;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc.EstimatorServiceBlockingStub;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ConvertTimesResponse;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc.TimescaleServiceBlockingStub;

/** The four contracts, through a gateway. */
record Client(Channel gateway, Terminal terminal) {

    TimescaleServiceBlockingStub timescale() {
        return TimescaleServiceGrpc.newBlockingStub(gateway);
    }

    EphemerisServiceBlockingStub ephemeris() {
        return EphemerisServiceGrpc.newBlockingStub(gateway);
    }

    EstimatorServiceBlockingStub estimator() {
        return EstimatorServiceGrpc.newBlockingStub(gateway);
    }

    /** Loads the leap seconds and the EOP of the data folder, if there is one. */
    ConvertTimesResponse convert(Epoch time, TimeScale to, Inputs inputs) {
        LoadTimeDataRequest files = LoadTimeDataRequest.newBuilder()
                .addAllFiles(inputs.eopFolder())
                .setSkipOtherFormats(true)
                .build();
        ConvertTimesResponse response = timescale()
                .convertTimes(ConvertTimesRequest.newBuilder()
                        .setTimeDataId(timescale().loadTimeData(files).getTimeDataId())
                        .addTimes(Messages.of(time))
                        .setToScale(Messages.of(to))
                        .build());
        terminal.warn(response.getWarningsList());
        return response;
    }

    Epoch inTdb(Epoch time, Inputs inputs) {
        return time.scale() == TimeScale.TDB
                ? time
                : Messages.epoch(convert(time, TimeScale.TDB, inputs).getTimes(0));
    }

    /** With a progress bar. */
    Ephemeris integrate(Model model, Span span) {
        IntegrateRequest request = IntegrateRequest.newBuilder()
                .setModel(model)
                .setSpan(Messages.of(span))
                .build();
        return Calls.result(ephemeris().integrate(request), event -> terminal.show(event.getProgress()))
                .getEphemeris();
    }
}
