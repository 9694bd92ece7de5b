package io.perilune.estimator.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.InvalidProtocolBufferException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Parallel;
import io.perilune.common.message.Messages;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Sha256;
import io.perilune.common.time.TimeScale;
import io.perilune.common.time.TimeText;
import io.perilune.estimator.fit.Priors;
import io.perilune.estimator.fit.Unknown;
import io.perilune.estimator.job.Constraints;
import io.perilune.estimator.leastsquares.Block;
import io.perilune.estimator.leastsquares.CorrelatedErrors;
import io.perilune.estimator.leastsquares.Row;
import io.perilune.estimator.solution.Residuals;
import io.perilune.proto.estimator.v1.Column;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.NormalEquations;
import io.perilune.proto.estimator.v1.SavedRow;
import io.perilune.proto.observables.v1.Label;
import io.perilune.proto.observables.v1.Reduction;
import io.perilune.proto.type.v1.FileDigest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maps equations to and from the form in which they are saved. */
public final class SavedEquations {

    public static final String FILE = "normals.binpb";
    public static final int FORMAT_VERSION = 1;

    private static final Pattern YEAR = Pattern.compile("-?\\d{4}-");

    private SavedEquations() {}

    /** What a job's equations must share with others to be merged. A key that only one of them has is no conflict. */
    public static Map<String, String> model(Job job, Reduction reduction, List<FileDigest> ephemerisFiles) {
        Map<String, String> model = new TreeMap<>();
        model.put("preset", job.getModel().getPreset());
        model.put(
                "epoch",
                job.getModel().getEpoch().isEmpty()
                        ? ""
                        : TimeText.parse(job.getModel().getEpoch(), TimeScale.TDB)
                                .toString());
        model.put("terms_off", new TreeSet<>(job.getModel().getTermsOffList()).toString());
        model.put(
                "ephemeris files",
                ephemerisFiles.stream()
                        .map(file -> file.getSha256().substring(0, 12))
                        .toList()
                        .toString());
        model.put("reflector_frame", reduction.getReflectorFrame());
        model.put("effects_off", new TreeSet<>(reduction.getEffectsOffList()).toString());
        model.put("conventions", reduction.getTime().getConventions().replace("iers2010", ""));
        model.put(
                "delta_t",
                reduction.getTime().getDeltaT().replace("slade1971", "")
                        + reduction.getTime().getKnotsList());
        reduction
                .getBiasesList()
                .forEach(bias -> model.put(
                        "bias." + bias.getStation() + "." + bias.getName(), bias.getFrom() + "/" + bias.getTo()));
        Stream.concat(reduction.getStationMotionList().stream(), reduction.getEopCorrectionsList().stream())
                .forEach(one -> model.put(
                        "variation " + one.getStation() + "."
                                + (one.getName().isEmpty() ? one.getWave() : one.getName()),
                        one.getWave() + " " + one.getPeriodDays() + " " + one.getFrom() + "/" + one.getTo()));
        reduction
                .getPressureLoadingList()
                .forEach(one ->
                        model.put("reference pressure of " + one.getStation(), Double.toString(one.getReferenceHpa())));
        return model;
    }

    public static Column column(Unknown unknown, double value) {
        Column.Builder column = Column.newBuilder()
                .setName(unknown.name())
                .setUnit(unknown.unit())
                .setValue(value)
                .setNominalValue(unknown.nominal());
        unknown.truth().ifPresent(column::setTrueValue);
        unknown.prior()
                .ifPresent(prior -> column.setPriorValue(prior.mean())
                        .setPriorSigma(prior.sigma())
                        .setConsider(prior.consider()));
        return column.build();
    }

    public static Priors priors(NormalEquations equations) {
        return new Priors(
                equations.getColumnsList().stream().map(SavedEquations::unknown).toList(),
                Constraints.relations(equations.getJob().getConstraintsList(), equations.getHeldMap()));
    }

    /** Where the equations were linearized. */
    public static Map<String, Double> values(NormalEquations equations) {
        return equations.getColumnsList().stream().collect(Collectors.toMap(Column::getName, Column::getValue));
    }

    private static Unknown unknown(Column column) {
        return new Unknown(
                column.getName(),
                column.getUnit(),
                column.getNominalValue(),
                column.getNominalValue(),
                column.hasTrueValue() ? OptionalDouble.of(column.getTrueValue()) : OptionalDouble.empty(),
                column.hasPriorSigma()
                        ? Optional.of(
                                new Unknown.Prior(column.getPriorValue(), column.getPriorSigma(), column.getConsider()))
                        : Optional.empty());
    }

    /** A block for each series, kind, station and year. The residuals give each row's label, its final sigma and whether it was used. */
    public static List<io.perilune.proto.estimator.v1.Block> blocks(
            List<Row> rows, Residuals residuals, CorrelatedErrors correlated) {
        List<List<Integer>> groups = List.copyOf(IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> key(residuals.label(i)), LinkedHashMap::new, Collectors.toList()))
                .values());
        return Parallel.map(groups.size(), g -> {
            List<Label> labels = groups.get(g).stream().map(residuals::label).toList();
            List<Integer> used = groups.get(g).stream()
                    .filter(i -> residuals.all().get(i).used())
                    .toList();
            IntFunction<Row> weighted = i -> rows.get(i)
                    .withSigma(residuals.all().get(i).sigma()
                            / Math.sqrt(residuals.all().get(i).weight()));
            double scale = residuals.all().get(groups.get(g).getFirst()).scale();
            String identity = labels.stream()
                    .map(label ->
                            String.join(" ", label.getTime(), label.getKind(), label.getStation(), label.getTarget()))
                    .collect(Collectors.joining("\n"));
            return with(
                    Block.of(correlated.independent(used, weighted, scale), used.size()),
                    io.perilune.proto.estimator.v1.Block.newBuilder()
                            .setSeries(labels.getFirst().getSeries())
                            .setKind(labels.getFirst().getKind())
                            .setUnit(labels.getFirst().getUnit())
                            .setStation(labels.getFirst().getStation())
                            .setYear(year(labels.getFirst()))
                            .setSimulated(labels.stream().anyMatch(Label::getSimulated))
                            .setCount(labels.size())
                            .setWeightSum(used.stream()
                                    .mapToDouble(i -> Math.pow(weighted.apply(i).sigma(), -2))
                                    .sum())
                            .setFingerprint(Sha256.of(List.of(UTF_8.encode(identity)))));
        });
    }

    private static List<Object> key(Label label) {
        return List.of(label.getSeries(), label.getKind(), label.getStation(), year(label));
    }

    /** The message, with the block in place of its own numbers. */
    public static io.perilune.proto.estimator.v1.Block with(
            Block block, io.perilune.proto.estimator.v1.Block.Builder message) {
        message.setUsed(block.count())
                .clearColumns()
                .addAllColumns(block.columns())
                .clearTriangle();
        for (Row row : block.rows()) {
            row.partials().forEach(message::addTriangle);
            message.addTriangle(row.residual());
        }
        return message.build();
    }

    public static Block block(io.perilune.proto.estimator.v1.Block message) {
        int width = message.getColumnsCount() + 1;
        return Block.ofTriangle(
                message.getColumnsList().stream().mapToInt(Integer::intValue).toArray(),
                i -> Messages.doubles(width - i, j -> message.getTriangle(i * width - i * (i - 1) / 2 + j)),
                message.getUsed());
    }

    public static SavedRow saved(Row row, Residuals.Residual residual) {
        SavedRow.Builder message =
                SavedRow.newBuilder().setLabel(residual.label()).setUsed(residual.used());
        return with(
                row.withSigma(residual.sigma()),
                residual.weight() == 1 ? message : message.setRobustWeight(residual.weight()));
    }

    /** The message, with the row in place of its own numbers. */
    public static SavedRow with(Row row, SavedRow.Builder message) {
        message.setResidual(row.residual()).setSigma(row.sigma()).clearColumns().clearPartials();
        row.columns().forEach(message::addColumns);
        row.partials().forEach(message::addPartials);
        return message.build();
    }

    public static Row row(SavedRow message) {
        return new Row(
                message.getColumnsList().stream().mapToInt(Integer::intValue).toArray(),
                Messages.doubles(message.getPartialsCount(), message::getPartials),
                message.getResidual(),
                message.getSigma());
    }

    /** Checks all that the other methods rely on. */
    public static NormalEquations read(InputFile file) {
        NormalEquations equations;
        try {
            equations = NormalEquations.parseFrom(file.content());
        } catch (InvalidProtocolBufferException e) {
            throw file.error("it is cut short, or it is not a file of saved equations");
        }
        if (equations.getFormatVersion() != FORMAT_VERSION) {
            throw file.error("its format_version is " + equations.getFormatVersion()
                    + ", and this program reads saved equations of version " + FORMAT_VERSION);
        }
        int width = equations.getColumnsCount();
        // The model and the derived quantities come last, so a file that was cut between two fields lacks them.
        boolean sound = equations.containsModel("terms_off")
                && equations.getDerivedCount() == equations.getJob().getDeriveCount()
                && equations.getColumnsList().stream().allMatch(SavedEquations::isSound)
                && equations.getColumnsList().stream()
                                .map(Column::getName)
                                .distinct()
                                .count()
                        == width
                && equations.getBlocksList().stream().allMatch(block -> isSound(block, width))
                && equations.getJob().getConstraintsList().stream()
                        .allMatch(one -> one.getSigma() > 0
                                && one.getTermsMap().keySet().stream()
                                        .allMatch(name -> equations.containsHeld(name)
                                                || values(equations).containsKey(name)))
                && equations.getRowsList().stream().allMatch(row -> isSound(row, width));
        if (!sound) {
            throw file.error("the saved equations are cut short or damaged");
        }
        return equations;
    }

    private static boolean isSound(Column column) {
        return Double.isFinite(column.getValue() + column.getNominalValue() + column.getPriorValue())
                && (!column.hasPriorSigma() || column.getPriorSigma() > 0);
    }

    private static boolean isSound(io.perilune.proto.estimator.v1.Block block, int width) {
        long rows = block.getColumnsCount() + 1L;
        return block.getTriangleCount() == rows * (rows + 1) / 2
                && (block.getUsed() == 0 || (block.getUsed() > 0 && block.getWeightSum() > 0))
                && isSound(block.getColumnsList(), block.getTriangleList(), width);
    }

    private static boolean isSound(SavedRow row, int width) {
        return row.getColumnsCount() == row.getPartialsCount()
                && hasTime(row.getLabel())
                && row.getSigma() > 0
                && Double.isFinite(row.getResidual()
                        + row.getSigma()
                        + row.getLabel().getStatedSigma()
                        + row.getLabel().getElevationDeg())
                && isSound(row.getColumnsList(), row.getPartialsList(), width);
    }

    private static boolean isSound(List<Integer> columns, List<Double> numbers, int width) {
        return IntStream.range(0, columns.size())
                        .allMatch(k -> columns.get(k) > (k == 0 ? -1 : columns.get(k - 1)) && columns.get(k) < width)
                && numbers.stream().allMatch(Double::isFinite);
    }

    private static boolean hasTime(Label label) {
        try {
            return YEAR.matcher(label.getTime()).lookingAt() && Double.isFinite(Report.modifiedJulianDate(label));
        } catch (InvalidInputException unreadable) {
            return false;
        }
    }

    public static int year(Label label) {
        return Integer.parseInt(label.getTime().substring(0, label.getTime().indexOf('-', 1)));
    }
}
