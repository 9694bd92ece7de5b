package io.perilune.observables.grpc;

import io.perilune.common.InvalidInputException;
import io.perilune.common.grpc.Fields;
import io.perilune.common.grpc.Messages;
import io.perilune.common.text.Glob;
import io.perilune.common.text.InputFile;
import io.perilune.observables.core.Observation;
import io.perilune.observables.ranging.LaserRange;
import io.perilune.observables.ranging.MiniFormat;
import io.perilune.observables.ranging.NormalPoint;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.set.Entry;
import io.perilune.observables.set.ObservationSet;
import io.perilune.proto.observables.v1.CreateObservationSetRequest;
import io.perilune.proto.observables.v1.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the files of a request into a set of observations. */
final class SetLoader {

    /** A set, and what its callers are told of it. */
    record Loaded(ObservationSet set, io.perilune.proto.observables.v1.ObservationSet description) {}

    private record Read(Observation observation, String series, double sigma) {}

    private final CreateObservationSetRequest request;
    private final List<InputFile> files;
    private final Map<String, InputFile> inputs = new LinkedHashMap<>();
    private final Reduction reduction;

    SetLoader(CreateObservationSetRequest request) {
        this.request = request;
        files = Messages.files(request.getFilesList());
        reduction = Reductions.of(request.getReduction(), files, file -> inputs.put(file.name(), file));
    }

    Loaded load(String id, TimescaleClient timescale) {
        if (request.getObservationsCount() == 0) {
            throw new InvalidInputException("observations", "there are no observations");
        }
        List<Read> read = new ArrayList<>();
        for (int i = 0; i < request.getObservationsCount(); i++) {
            read.addAll(read(request.getObservations(i), "observations[" + i + "]"));
        }
        TimescaleClient.Orientations orientations = timescale.at(
                read.stream().map(one -> one.observation.time()).toList(),
                request.getTimeDataId(),
                request.getWithoutEop(),
                reduction,
                i -> read.get(i).observation.tag().place());
        ObservationSet set = new ObservationSet(
                reduction,
                IntStream.range(0, read.size())
                        .mapToObj(i -> new Entry(
                                read.get(i).observation,
                                read.get(i).series,
                                read.get(i).sigma,
                                orientations.earths().get(i)))
                        .toList());
        var description = io.perilune.proto.observables.v1.ObservationSet.newBuilder()
                .setId(id)
                .setCount(read.size())
                .setSpan(Messages.of(set.span()))
                .addAllInputs(inputs.values().stream().map(Messages::digest).toList())
                .addAllWarnings(orientations.warnings());
        set.repeats().ifPresent(description::addWarnings);
        return new Loaded(set, description.build());
    }

    private List<Read> read(Series series, String field) {
        double floor = InvalidInputException.inField(
                field + ".sigma_floor_m", () -> Fields.within(series.getSigmaFloorM(), 0, 1e6, "sigma_floor_m"));
        if (series.getFilesCount() == 0) {
            throw new InvalidInputException(field, "`files` must name at least one file");
        }
        List<InputFile> matched =
                Fields.each(field + ".files", series.getFilesList(), pattern -> new Glob(pattern).require(files, ""))
                        .stream()
                        .flatMap(List::stream)
                        .toList();
        List<Read> read = new ArrayList<>();
        for (InputFile file : matched) {
            if (inputs.put(file.name(), file) != null) {
                throw new InvalidInputException(
                        field + ".files", file.name() + " is named twice, and would count twice");
            }
            String name = series.getSeries().isEmpty() ? file.baseName() : series.getSeries();
            for (NormalPoint point : MiniFormat.read(file, reduction)) {
                read.add(weighted(new LaserRange(point, reduction), name, floor));
            }
        }
        return read;
    }

    private Read weighted(Observation observation, String series, double floor) {
        Observation.Tag tag = observation.tag();
        double sigma = Math.hypot(tag.sigma(), floor);
        if (sigma == 0) {
            throw new InvalidInputException(tag.place() + ": the sigma is zero; give the series a `sigma_floor_m`");
        }
        if (request.getWithoutEop() && !tag.simulated()) {
            throw new InvalidInputException(tag.place()
                    + ": a real observation needs Earth orientation parameters; only a simulation may do without");
        }
        return new Read(observation, series, sigma);
    }
}
