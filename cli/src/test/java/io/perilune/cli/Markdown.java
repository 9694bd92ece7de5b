package io.perilune.cli;

import java.util.List;
import java.util.stream.Collectors;

/** A page of the reference, as it is being written. */
final class Markdown {

    private final StringBuilder text = new StringBuilder();

    Markdown(String title, String source, String introduction) {
        paragraph("# " + title);
        paragraph("<!-- `make reference` writes this page from " + source + ". Change those, not this. -->");
        paragraph(introduction);
    }

    void paragraph(String paragraph) {
        text.append(text.isEmpty() ? "" : "\n").append(paragraph.strip()).append('\n');
    }

    void table(List<String> header, List<List<String>> rows) {
        paragraph(row(header)
                + "|---".repeat(header.size())
                + "|\n"
                + rows.stream().map(Markdown::row).collect(Collectors.joining()));
    }

    static String code(Object text) {
        return "`" + text + "`";
    }

    private static String row(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.replace("|", "\\|").replace('\n', ' '))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
