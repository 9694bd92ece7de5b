package io.perilune.estimator.workflow;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.perilune.common.InvalidInputException;
import io.perilune.common.message.TypedSites;
import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.Steps;
import io.perilune.common.time.TimeText;
import io.perilune.proto.estimator.v1.Job;
import io.perilune.proto.estimator.v1.PredictJobRequest;
import io.perilune.proto.observables.v1.Plan;
import io.perilune.proto.type.v1.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A question whose answer is the rows of a prediction. The fields of a row are named as that prediction's columns. */
final class TableQuestion {

    /** So many rows stay well under the 4 MB that a gRPC client takes by default. */
    private static final int PAGE_STEPS = 10_000;

    private static final int USUAL_STEP_SECONDS = 3600;

    private final Sources sources;
    private final Plan.Builder plan;
    private final Job.Builder job;
    private final List<File> files;
    private final List<String> warnings = new ArrayList<>();

    TableQuestion(Sources sources, String from, String to) {
        this.sources = sources;
        job = sources.job().toBuilder();
        files = new ArrayList<>(sources.files());
        Epoch first = InvalidInputException.inField("from", () -> TimeText.parseOrNow(required(from, "from")));
        Epoch last = InvalidInputException.inField(
                "to", () -> TimeText.typed(required(to, "to"), first.scale()).requireScale(first.scale()));
        plan = Plan.newBuilder().setFrom(text(first)).setTo(text(last));
    }

    Plan.Builder plan() {
        return plan;
    }

    TableQuestion onEarth(String site, String station) {
        if (!site.isEmpty() && !station.isEmpty()) {
            throw new InvalidInputException("site", "give `site` or `station`, not both");
        }
        plan.setStation(TypedSites.station(site + station, "the site", job.getReductionBuilder()));
        return this;
    }

    TableQuestion onMoon(String site, String body, Optional<File> horizon) {
        plan.setLunarSite(site).setBody(body);
        horizon.ifPresent(file -> {
            files.add(file);
            plan.setHorizonFile(file.getName());
        });
        return this;
    }

    /** Narrows the span to one page, and gives the token of the next. A token is the number of its page. */
    String page(String step, String token) {
        if (!token.matches("\\d{0,6}")) {
            throw new InvalidInputException("page_token", Names.quoted(token) + " is not the token of a page");
        }
        int seconds = step.isEmpty() ? USUAL_STEP_SECONDS : Steps.seconds(step, "the step");
        int page = token.isEmpty() ? 0 : Integer.parseInt(token);
        Span rest = new Span(
                TimeText.parse(plan.getFrom()).plusSeconds((double) page * PAGE_STEPS * seconds),
                TimeText.parse(plan.getTo()));
        boolean more = rest.end().secondsSince(rest.start()) >= (double) PAGE_STEPS * seconds;
        plan.setStepS(seconds).setFrom(text(rest.start()));
        if (more) {
            plan.setTo(text(rest.start().plusSeconds((PAGE_STEPS - 1.0) * seconds)));
        }
        return more ? Integer.toString(page + 1) : "";
    }

    /** Adds the prediction's rows to the answer, and says what it came from. */
    <B extends Message.Builder> B rows(String kind, B answer) {
        FieldDescriptor rows = answer.getDescriptorForType().findFieldByName("rows");
        for (Map<String, String> cells : predict(kind)) {
            Message.Builder row = answer.newBuilderForField(rows);
            Maps.filterValues(cells, cell -> !cell.isEmpty()).forEach((name, cell) -> {
                FieldDescriptor field = row.getDescriptorForType().findFieldByName(name);
                row.setField(
                        field, field.getJavaType() == FieldDescriptor.JavaType.DOUBLE ? Double.valueOf(cell) : cell);
            });
            answer.addRepeatedField(rows, row.build());
        }
        return sources.sign(answer, warnings);
    }

    /** No cell of a prediction has a comma. */
    List<Map<String, String>> predict(String kind) {
        StringBuilder csv = new StringBuilder();
        PredictJobRequest request = PredictJobRequest.newBuilder()
                .setJob(job)
                .addAllFiles(files)
                .setPlan(plan.setKind(kind))
                .build();
        Predictions.run(request, _ -> sources.timeData(), sources.peers(), piece -> {
            csv.append(piece.getChunk().toStringUtf8());
            warnings.addAll(piece.getWarningsList());
        });
        List<List<String>> lines =
                csv.toString().lines().map(Splitter.on(',')::splitToList).toList();
        List<String> header = lines.getFirst();
        return lines.stream()
                .skip(1)
                .map(cells ->
                        IntStream.range(0, header.size()).boxed().collect(Collectors.toMap(header::get, cells::get)))
                .toList();
    }

    private static String required(String text, String name) {
        if (text.isBlank()) {
            throw new InvalidInputException("`" + name + "` is missing; give a time such as 2027-01-01T00:00:00Z");
        }
        return text;
    }

    private static String text(Epoch time) {
        return TimeText.iso(time, 9) + " " + time.scale();
    }
}
