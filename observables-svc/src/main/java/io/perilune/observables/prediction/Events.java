package io.perilune.observables.prediction;

import io.perilune.common.text.Names;
import io.perilune.common.time.Span;
import io.perilune.observables.sky.Condition;
import io.perilune.observables.sky.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** When conditions begin and end: risings and settings, or the contacts of eclipses. */
public final class Events extends Watch {

    private final List<Search> searches;

    public Events(Span span, List<Condition> conditions, boolean needsEop) {
        super(span, needsEop);
        searches = conditions.stream().map(Search::new).toList();
    }

    @Override
    public String header(boolean withSigmas) {
        return "time,time_scale,body,event\n";
    }

    @Override
    public String lines(PredictionEpoch epoch) {
        List<String> lines = new ArrayList<>();
        for (Search search : searches) {
            Condition condition = search.condition();
            changes(search, epoch)
                    .forEach(change -> lines.add(epoch.line(
                            change.seconds(),
                            Names.cell(condition.body()) + ","
                                    + (change.holds() ? condition.begins() : condition.ends()))));
        }
        // Within an hour, the order of the texts is that of their times.
        return lines.stream().sorted().collect(Collectors.joining());
    }
}
