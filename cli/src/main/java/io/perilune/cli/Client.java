package io.perilune.cli;

import com.google.protobuf.ByteString;
import io.grpc.Channel;
import io.perilune.common.grpc.Calls;
import io.perilune.common.message.JobFiles;
import io.perilune.common.message.Messages;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceBlockingStub;
import io.perilune.proto.ephemeris.v1.Frame;
import io.perilune.proto.ephemeris.v1.ImportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc.EstimatorServiceBlockingStub;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.timescale.v1.ConvertTimesRequest;
import io.perilune.proto.timescale.v1.ConvertTimesResponse;
import io.perilune.proto.timescale.v1.LoadTimeDataRequest;
import io.perilune.proto.timescale.v1.TimeDataSet;
import io.perilune.proto.timescale.v1.TimeModel;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc.TimescaleServiceBlockingStub;
import io.perilune.proto.type.v1.File;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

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

    ObservablesServiceGrpc.ObservablesServiceBlockingStub observables() {
        return ObservablesServiceGrpc.newBlockingStub(gateway);
    }

    /** Loads the leap seconds and the EOP of the data folder, if there is one, and gives their id. */
    String timeData(Inputs inputs) {
        return loadTimeData(inputs, false).getId();
    }

    /** The same for a frame that follows the Earth. The others need none, and get an empty id. */
    String timeDataFor(Frame frame, Inputs inputs) {
        return frame == Frame.FRAME_OF_DATE || frame == Frame.FRAME_EARTH_FIXED ? timeData(inputs) : "";
    }

    /** A fit prefers finals2000A to C04. */
    TimeDataSet loadTimeData(Inputs inputs, boolean asForFit) {
        return load(inputs.eopFolder(), asForFit);
    }

    private TimeDataSet load(List<File> files, boolean asForFit) {
        TimeDataSet loaded = timescale()
                .loadTimeData(LoadTimeDataRequest.newBuilder()
                        .addAllFiles(files)
                        .setSkipOtherFormats(true)
                        .setPreferFinals(asForFit)
                        .setTemporary(true)
                        .build())
                .getTimeData();
        terminal.warn(loaded.getWarningsList());
        return loaded;
    }

    /** For a result that rests on the EOP of this span. */
    void noteEop(Span span, Inputs inputs) {
        terminal.noteEop(Messages.within(loadTimeData(inputs, false).getEopSourcesList(), span));
    }

    ConvertTimesResponse convert(Epoch time, TimeScale to, TimeModel model, Inputs inputs) {
        boolean followsEarth =
                Stream.of(time.scale(), to).anyMatch(scale -> scale == TimeScale.UT1 || scale == TimeScale.UT2);
        ConvertTimesResponse response = timescale()
                .convertTimes(ConvertTimesRequest.newBuilder()
                        .setTimeDataId(
                                followsEarth
                                        ? timeData(inputs)
                                        : load(inputs.forLeapSeconds(), false).getId())
                        .addTimes(Messages.of(time))
                        .setToScale(Messages.of(to))
                        .setModel(model)
                        .build());
        terminal.warn(response.getWarningsList());
        if (followsEarth) {
            noteEop(new Span(time, time), inputs);
        }
        return response;
    }

    Epoch inTdb(Epoch time, Inputs inputs) {
        return time.scale() == TimeScale.TDB
                ? time
                : Messages.epoch(convert(time, TimeScale.TDB, TimeModel.getDefaultInstance(), inputs)
                        .getTimes(0));
    }

    /** From two times that are in TDB unless they name a scale. */
    Span span(String from, String to, Inputs inputs) {
        return new Span(
                inTdb(TimeText.typed(from, TimeScale.TDB), inputs), inTdb(TimeText.typed(to, TimeScale.TDB), inputs));
    }

    /** With a progress bar. */
    Ephemeris integrate(JobSource source, Span span, Inputs inputs) {
        return source.locating(() -> {
            IntegrateRequest.Builder request = IntegrateRequest.newBuilder()
                    .setModel(source.model(this, inputs))
                    .setSpan(Messages.of(span))
                    .setTemporary(true);
            request.addAllFiles(inputs.of(JobFiles.of(source.job()).under("model"), source.folder()));
            return Calls.result(ephemeris().integrate(request.build()), event -> terminal.show(event.getProgress()))
                    .getEphemeris();
        });
    }

    /** Integrates the job's model, or reads its files. */
    Ephemeris obtain(JobSource source, Span span, Inputs inputs) {
        if (source.job().hasModel()) {
            return integrate(source, span, inputs);
        }
        return source.locating(() -> {
            ImportEphemerisRequest.Builder request =
                    ImportEphemerisRequest.newBuilder().setTemporary(true);
            source.job()
                    .getEphemerisFilesList()
                    .forEach(pattern -> request.addAllFiles(inputs.require(pattern, source.folder())));
            Ephemeris read = ephemeris().importEphemeris(request.build()).getEphemeris();
            terminal.warn(read.getWarningsList());
            return read;
        });
    }

    /** Prints a text that comes in pieces, once all of it has come, so that a part cannot pass for the whole. */
    <T> void print(Iterator<T> pieces, Function<T, ByteString> chunk, Function<T, List<String>> warnings) {
        Set<String> all = new LinkedHashSet<>();
        ByteString text = Calls.joined(pieces, piece -> {
            all.addAll(warnings.apply(piece));
            return chunk.apply(piece);
        });
        terminal.warn(List.copyOf(all));
        terminal.out().print(text.toStringUtf8());
    }
}
