package io.perilune.common.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** One HTML file of plots, with uPlot, its script and its data inside. Its policy forbids loading anything else. */
public final class Page {

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final List<String> SHARED =
            List.of("elements.js", "text.js", "tables.js", "plots.js", "scatter.js", "differences.js");

    private Page() {}

    /**
     * The scripts find the data in {@code DATA}, their place in {@code MAIN}, and the {@link #library} beside them. Users'
     * text reaches the page only through the data.
     *
     * @param scripts the names of resources beside the owner
     */
    public static String of(String title, String json, Class<?> owner, List<String> scripts) {
        return """
                <!doctype html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
                <link rel="icon" href="data:,">
                <title>%s</title>
                <style>%s</style>
                <main></main>
                <noscript>The plots need JavaScript.</noscript>
                <script type="application/json" id="data">%s</script>
                %s
                <script>'use strict';
                const DATA = JSON.parse(document.getElementById('data').textContent);
                const MAIN = document.querySelector('main');
                %s</script>
                </html>
                """.formatted(title, styles(), json.replace("<", "\\u003c"), library(), joined(owner, scripts));
    }

    /** The CSS that every page shares. */
    public static String styles() {
        return text(Page.class, UPLOT + "dist/uPlot.min.css") + text(Page.class, "page.css");
    }

    /** The script elements that every page shares: uPlot, and our own functions for elements, tables and plots. */
    public static String library() {
        return "<script>/* %s */\n%s</script>\n<script>%s</script>"
                .formatted(
                        text(Page.class, UPLOT + "LICENSE"),
                        text(Page.class, UPLOT + "dist/uPlot.iife.min.js"),
                        joined(Page.class, SHARED));
    }

    /** Resources beside a class, one after another. */
    public static String joined(Class<?> owner, List<String> names) {
        return names.stream().map(name -> text(owner, name)).collect(Collectors.joining());
    }

    /** A resource beside a class. */
    public static String text(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
