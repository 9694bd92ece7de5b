package io.perilune.estimator.output;

import com.google.common.collect.Lists;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnsafeByteOperations;
import io.perilune.common.InvalidInputException;
import io.perilune.common.memory.Spill;
import io.perilune.common.message.Messages;
import io.perilune.common.text.InputFile;
import io.perilune.estimator.equations.Coverage;
import io.perilune.estimator.equations.EquationSet;
import io.perilune.estimator.equations.Label;
import io.perilune.estimator.equations.SavedBlock;
import io.perilune.estimator.equations.SavedRow;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.job.FittedModel;
import io.perilune.estimator.job.ModelIdentities;
import io.perilune.estimator.leastsquares.Block;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.proto.estimator.v1.Column;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.NormalEquations;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A set of equations as {@code normals.binpb} holds it. */
public record SavedEquations(EquationSet set, Provenance provenance) {

    public static final String FILE = "normals.binpb";

    private static final int FORMAT_VERSION = 1;
    private static final int ROWS_AT_A_TIME = 4096;
    private static final long BYTES_PER_ROW = 1000;

    /** What stands for the build of the first release, which had no id. */
    private static final String FIRST_BUILD = "0.1.0";

    /** Checks all that the solution of the equations relies on. */
    public static SavedEquations read(InputFile file) {
        NormalEquations message;
        try {
            message = NormalEquations.parseFrom(file.content());
        } catch (InvalidProtocolBufferException e) {
            throw file.error("it is cut short, or it is not a file of saved equations");
        }
        if (message.getFormatVersion() != FORMAT_VERSION) {
            throw file.error("its format_version is " + message.getFormatVersion()
                    + ", and this program reads saved equations of version " + FORMAT_VERSION);
        }
        try {
            if (Soundness.of(message)) {
                Job job = FittedModel.inFirstRevisions(message.getJob());
                return new SavedEquations(
                        set(file.name(), message, job),
                        new Provenance(
                                job,
                                message.getInputsList(),
                                message.getDerivedList(),
                                message.getWhole() ? message.getBuildsList() : List.of(FIRST_BUILD),
                                message.getModelParametersList()));
            }
        } catch (InvalidInputException e) {
            throw file.error("the saved equations are cut short or damaged: " + e.reason());
        }
        throw file.error("the saved equations are cut short or damaged");
    }

    /**
     * Messages that follow each other read as one, so the rows are written a few at a time, and need not all be in memory.
     *
     * @return nothing if there would be more bytes than the most
     */
    Optional<ByteString> bytes(long most) {
        NormalEquations.Builder head = NormalEquations.newBuilder()
                .setFormatVersion(FORMAT_VERSION)
                .setJob(provenance.job())
                .putAllHeld(new TreeMap<>(set.held()));
        set.columns().forEach(column -> head.addColumns(message(column)));
        set.blocks().forEach(block -> head.addBlocks(message(block)));
        List<ByteString> parts = new ArrayList<>(List.of(head.build().toByteString()));
        Spill spill = new Spill(set.rows().size() * BYTES_PER_ROW);
        for (List<SavedRow> rows : Lists.partition(set.rows(), ROWS_AT_A_TIME)) {
            NormalEquations.Builder part = NormalEquations.newBuilder();
            rows.forEach(row -> part.addRows(message(row)));
            parts.add(UnsafeByteOperations.unsafeWrap(
                    spill.of(ByteBuffer.wrap(part.build().toByteArray()))));
        }
        parts.add(NormalEquations.newBuilder()
                .addAllInputs(provenance.inputs())
                .putAllModel(set.model().definitions())
                .addAllDerived(provenance.derived())
                .addAllBuilds(provenance.builds())
                .addAllModelParameters(provenance.modelParameters())
                .setWhole(true)
                .build()
                .toByteString());
        return parts.stream().mapToLong(ByteString::size).sum() > most
                ? Optional.empty()
                : Optional.of(ByteString.copyFrom(parts));
    }

    /** The blocks of the first release do not say what they hold, but its rows do. */
    private static EquationSet set(String name, NormalEquations message, Job job) {
        List<Unknown> columns =
                message.getColumnsList().stream().map(SavedEquations::unknown).toList();
        List<SavedRow> rows = message.getRowsList().stream()
                .map(row -> row(
                        row,
                        job.getSolver().getNightSigmaM() > 0 || job.getSolver().getEstimateWeights()))
                .toList();
        Map<SavedBlock.Key, List<Label>> labels = message.getWhole()
                ? Map.of()
                : rows.stream().map(SavedRow::label).collect(Collectors.groupingBy(SavedBlock.Key::of));
        Set<String> parameters = new HashSet<>(message.getHeldMap().keySet());
        columns.forEach(column -> parameters.add(column.name()));
        return new EquationSet(
                name,
                columns,
                message.getHeldMap(),
                message.getBlocksList().stream()
                        .map(block -> block(block, columns, labels))
                        .toList(),
                rows,
                ModelIdentities.saved(message.getModelMap(), job, parameters));
    }

    private static Unknown unknown(Column column) {
        return new Unknown(
                column.getName(),
                column.getUnit(),
                column.getValue(),
                column.getNominalValue(),
                column.hasTrueValue() ? OptionalDouble.of(column.getTrueValue()) : OptionalDouble.empty(),
                column.hasPriorSigma()
                        ? Optional.of(
                                new Unknown.Prior(column.getPriorValue(), column.getPriorSigma(), column.getConsider()))
                        : Optional.empty());
    }

    private static Column message(Unknown unknown) {
        Column.Builder column = Column.newBuilder()
                .setName(unknown.name())
                .setUnit(unknown.unit())
                .setValue(unknown.start())
                .setNominalValue(unknown.nominal());
        unknown.truth().ifPresent(column::setTrueValue);
        unknown.prior()
                .ifPresent(prior -> column.setPriorValue(prior.mean())
                        .setPriorSigma(prior.sigma())
                        .setConsider(prior.consider()));
        return column.build();
    }

    private static SavedBlock block(
            io.perilune.proto.estimator.v1.Block message,
            List<Unknown> columns,
            Map<SavedBlock.Key, List<Label>> labels) {
        int width = message.getColumnsCount() + 1;
        SavedBlock.Key key = new SavedBlock.Key(
                message.getSeries(), message.getKind(), message.getUnit(), message.getStation(), message.getYear());
        return new SavedBlock(
                key,
                Block.ofTriangle(
                        message.getColumnsList().stream()
                                .mapToInt(Integer::intValue)
                                .toArray(),
                        i -> Messages.doubles(width - i, j -> message.getTriangle(i * width - i * (i - 1) / 2 + j)),
                        message.getUsed()),
                message.getSimulated(),
                message.getCount(),
                message.getWeightSum(),
                message.getFingerprint(),
                message.hasSpan()
                        ? Optional.of(new Coverage(
                                Messages.epoch(message.getSpan().getStart()),
                                Messages.epoch(message.getSpan().getEnd()),
                                message.getObservationKeysList(),
                                message.getChannelsList()))
                        : Optional.ofNullable(labels.get(key)).map(Coverage::of),
                IntStream.range(0, message.getFormedAtCount())
                        .boxed()
                        .collect(Collectors.toMap(
                                k -> columns.get(message.getColumns(k)).name(), message::getFormedAt)));
    }

    private io.perilune.proto.estimator.v1.Block message(SavedBlock block) {
        SavedBlock.Key key = block.key();
        var message = io.perilune.proto.estimator.v1.Block.newBuilder()
                .setSeries(key.series())
                .setKind(key.kind())
                .setUnit(key.unit())
                .setStation(key.station())
                .setYear(key.year())
                .setSimulated(block.simulated())
                .setCount(block.count())
                .setUsed(block.used())
                .setWeightSum(block.weightSum())
                .setFingerprint(block.fingerprint())
                .addAllColumns(block.equations().columns());
        for (Row row : block.equations().rows()) {
            row.partials().forEach(message::addTriangle);
            message.addTriangle(row.residual());
        }
        block.coverage()
                .ifPresent(known -> message.setSpan(Messages.of(known.first(), known.last()))
                        .addAllObservationKeys(known.keys())
                        .addAllChannels(known.channels()));
        if (!block.formedAt().isEmpty()) {
            block.equations().columns().stream()
                    .map(set.columns()::get)
                    .forEach(column ->
                            message.addFormedAt(block.formedAt().getOrDefault(column.name(), column.start())));
        }
        return message.build();
    }

    private static SavedRow row(io.perilune.proto.estimator.v1.SavedRow message, boolean nightsShare) {
        boolean known = message.hasSharedFraction()
                || !nightsShare
                || !message.getLabel().getKind().equals(Label.LASER_RANGE);
        return new SavedRow(
                Labels.of(message.getLabel()),
                new Row(
                        message.getColumnsList().stream()
                                .mapToInt(Integer::intValue)
                                .toArray(),
                        Messages.doubles(message.getPartialsCount(), message::getPartials),
                        message.getResidual(),
                        message.getSigma()),
                message.getUsed(),
                message.hasRobustWeight() ? message.getRobustWeight() : 1,
                known ? OptionalDouble.of(message.getSharedFraction()) : OptionalDouble.empty());
    }

    private static io.perilune.proto.estimator.v1.SavedRow message(SavedRow saved) {
        var message = io.perilune.proto.estimator.v1.SavedRow.newBuilder()
                .setLabel(Labels.message(saved.label()))
                .setUsed(saved.used())
                .setResidual(saved.row().residual())
                .setSigma(saved.row().sigma());
        if (saved.label().isLaserRange()) {
            saved.sharedFraction().ifPresent(message::setSharedFraction);
        }
        saved.row().columns().forEach(message::addColumns);
        saved.row().partials().forEach(message::addPartials);
        return (saved.robustWeight() == 1 ? message : message.setRobustWeight(saved.robustWeight())).build();
    }

    SavedEquations withoutRows() {
        return new SavedEquations(
                new EquationSet(set.name(), set.columns(), set.held(), set.blocks(), List.of(), set.model()),
                provenance);
    }
}
