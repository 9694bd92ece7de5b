package io.perilune.common.message;

import com.google.common.collect.Comparators;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import com.google.protobuf.UnsafeByteOperations;
import io.perilune.common.InvalidInputException;
import io.perilune.common.frame.Libration;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.proto.type.v1.EopSource;
import io.perilune.proto.type.v1.File;
import io.perilune.proto.type.v1.FileDigest;
import io.perilune.proto.type.v1.Instant;
import io.perilune.proto.type.v1.LeftOut;
import io.perilune.proto.type.v1.Parameter;
import io.perilune.proto.type.v1.Progress;
import io.perilune.proto.type.v1.TimeSpan;
import io.perilune.proto.type.v1.Vector3;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Maps the messages of {@code perilune.type.v1} to and from the value types. */
public final class Messages {

    private static final String SCALE_PREFIX = "TIME_SCALE_";

    private Messages() {}

    public static TimeScale scale(io.perilune.proto.type.v1.TimeScale message) {
        return switch (message) {
            case TIME_SCALE_UNSPECIFIED, UNRECOGNIZED -> throw new InvalidInputException("a time scale is missing");
            default -> TimeScale.valueOf(message.name().substring(SCALE_PREFIX.length()));
        };
    }

    public static io.perilune.proto.type.v1.TimeScale of(TimeScale scale) {
        return io.perilune.proto.type.v1.TimeScale.valueOf(SCALE_PREFIX + scale.name());
    }

    public static Epoch epoch(Instant message) {
        return new Epoch(scale(message.getScale()), message.getMjd(), message.getSecondOfDay(), message.getFractionS());
    }

    public static Instant of(Epoch epoch) {
        return Instant.newBuilder()
                .setScale(of(epoch.scale()))
                .setMjd(epoch.mjd())
                .setSecondOfDay(epoch.second())
                .setFractionS(epoch.fraction())
                .build();
    }

    public static Span span(TimeSpan message) {
        return new Span(epoch(message.getStart()), epoch(message.getEnd()));
    }

    public static TimeSpan of(Span span) {
        return of(span.start(), span.end());
    }

    /** A span whose ends may be in different scales. */
    public static TimeSpan of(Epoch start, Epoch end) {
        return TimeSpan.newBuilder().setStart(of(start)).setEnd(of(end)).build();
    }

    public static Vector3D vector(Vector3 message) {
        return new Vector3D(message.getX(), message.getY(), message.getZ());
    }

    public static Vector3 of(Vector3D vector) {
        return Vector3.newBuilder()
                .setX(vector.getX())
                .setY(vector.getY())
                .setZ(vector.getZ())
                .build();
    }

    /** Views of the files, without copies. Two files may not share a name. */
    public static List<InputFile> files(List<File> messages) {
        Set<String> names = new HashSet<>();
        for (File message : messages) {
            if (!message.getUploadId().isEmpty()) {
                throw new InvalidInputException("files", "an `upload_id` works only through the gateway");
            }
            if (!names.add(message.getName())) {
                throw new InvalidInputException("two files are named " + Names.quoted(message.getName()));
            }
        }
        return messages.stream()
                .map(message ->
                        new InputFile(message.getName(), message.getContent().asReadOnlyByteBuffer()))
                .toList();
    }

    public static File of(InputFile file) {
        return File.newBuilder()
                .setName(file.name())
                .setContent(UnsafeByteOperations.unsafeWrap(file.content()))
                .build();
    }

    public static FileDigest digest(InputFile file) {
        return FileDigest.newBuilder()
                .setName(file.name())
                .setSha256(file.sha256())
                .build();
    }

    public static Progress progress(String stage, double fraction) {
        return Progress.newBuilder().setStage(stage).setFraction(fraction).build();
    }

    /** A packed field as an array, without boxing. */
    public static double[] doubles(int count, IntToDoubleFunction element) {
        double[] values = new double[count];
        Arrays.setAll(values, element);
        return values;
    }

    /** The value, which JSON and protobuf would let be NaN or infinite. */
    public static double finite(double value, String field) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(field, "it must be a finite number, not " + value);
        }
        return value;
    }

    public static Parameter parameter(String name, String unit, String description, double value, boolean adjustable) {
        return Parameter.newBuilder()
                .setName(name)
                .setUnit(unit)
                .setDescription(description)
                .setValue(value)
                .setAdjustable(adjustable)
                .build();
    }

    /** The request with its {@code files} changed, if it has any. */
    @SuppressWarnings("unchecked") // The builder and the field are the request's own.
    public static <Q> Q withFiles(Q request, UnaryOperator<List<File>> change) {
        if (request instanceof Message message) {
            FieldDescriptor field = message.getDescriptorForType().findFieldByName("files");
            if (field != null && message.getRepeatedFieldCount(field) > 0) {
                return (Q) message.toBuilder()
                        .setField(field, change.apply((List<File>) message.getField(field)))
                        .build();
            }
        }
        return request;
    }

    /** From the nine elements of its matrix, row by row. */
    public static Rotation rotation(IntToDoubleFunction element) {
        double[][] matrix = new double[3][];
        Arrays.setAll(matrix, row -> doubles(3, column -> element.applyAsDouble(3 * row + column)));
        return new Rotation(matrix, 1e-12);
    }

    /** A message that this process wrote itself. */
    public static <T> T parsed(Parser<T> parser, ByteBuffer bytes) {
        try {
            return parser.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
    }

    public static Libration libration(io.perilune.proto.type.v1.Libration message) {
        return Libration.of(
                message.getAxis(),
                message.getArgument(),
                message.hasPeriodDays() ? OptionalDouble.of(message.getPeriodDays()) : OptionalDouble.empty(),
                message.getCosMas(),
                message.getSinMas());
    }

    public static LeftOut of(Flaws.LeftOut row) {
        return LeftOut.newBuilder()
                .setSource(row.source())
                .setReason(row.reason())
                .build();
    }

    public static Flaws.LeftOut leftOut(LeftOut message) {
        return new Flaws.LeftOut(message.getSource(), message.getReason());
    }

    /** Those parts of the runs of days that the span touches. */
    public static List<EopSource> within(List<EopSource> all, Span span) {
        String first = span.start().date().toString();
        String last = span.end().date().toString();
        return all.stream()
                .map(run -> run.toBuilder()
                        .setFirstDate(Comparators.max(first, run.getFirstDate()))
                        .setLastDate(Comparators.min(last, run.getLastDate()))
                        .build())
                .filter(run -> run.getFirstDate().compareTo(run.getLastDate()) <= 0)
                .toList();
    }
}
