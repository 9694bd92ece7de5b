package io.perilune.observables.prediction;

import io.perilune.common.text.Names;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeText;
import io.perilune.observables.sky.Condition;
import io.perilune.observables.sky.Search;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The windows in which a body is in view, or their totals. A window that the span cuts short starts or ends with the span. */
public final class Visibility extends Watch {

    private final Search search;
    private final boolean totals;

    /** The span's start, and each change since. */
    private final List<Epoch> edges = new ArrayList<>();

    public Visibility(Span span, Condition inView, boolean totals, boolean needsEop) {
        super(span, needsEop);
        search = new Search(inView);
        this.totals = totals;
        edges.add(span.start());
    }

    @Override
    public String header(boolean withSigmas) {
        return "time,time_scale,body,end,"
                + (totals ? "windows,in_view_h,in_view_fraction,longest_window_h,longest_gap_h\n" : "duration_h\n");
    }

    @Override
    public String lines(PredictionEpoch epoch) {
        changes(search, epoch).forEach(change -> edges.add(epoch.time().plusSeconds(change.seconds())));
        return "";
    }

    @Override
    public String footer() {
        List<Span> windows = new ArrayList<>();
        List<Span> gaps = new ArrayList<>();
        for (int i = 0; i < edges.size(); i++) {
            int later = edges.size() - 1 - i;
            (search.holds() == (later % 2 == 0) ? windows : gaps)
                    .add(new Span(
                            edges.get(i),
                            later == 0 ? Collections.max(List.of(edges.get(i), span.end())) : edges.get(i + 1)));
        }
        if (!totals) {
            return windows.stream()
                    .map(window -> line(window, String.format(Locale.ROOT, "%.4f", 24 * window.days())))
                    .collect(Collectors.joining());
        }
        double hours = hours(windows).sum();
        return line(
                span,
                String.format(
                        Locale.ROOT,
                        "%d,%.4f,%.6f,%.4f,%.4f",
                        windows.size(),
                        hours,
                        span.days() > 0 ? hours / (24 * span.days()) : windows.size(),
                        hours(windows).max().orElse(0),
                        hours(gaps).max().orElse(0)));
    }

    private static DoubleStream hours(List<Span> spans) {
        return spans.stream().mapToDouble(one -> 24 * one.days());
    }

    private String line(Span when, String numbers) {
        return String.join(
                        ",",
                        TimeText.iso(when.start(), 3),
                        when.start().scale().toString(),
                        Names.cell(search.condition().body()),
                        TimeText.iso(when.end(), 3),
                        numbers)
                + "\n";
    }
}
