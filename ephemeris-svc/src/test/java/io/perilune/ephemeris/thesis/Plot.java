package io.perilune.ephemeris.thesis;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;

/** Panels of curves against days, one above another, as SVG. */
final class Plot {

    private static final int WIDTH = 600;
    private static final int HEIGHT = 90;
    private static final int LEFT = 90;

    private Plot() {}

    static String svg(String title, double days, Map<String, double[]> curves) {
        int whole = 60 + curves.size() * (HEIGHT + 24);
        StringBuilder svg = new StringBuilder(String.format(
                Locale.ROOT,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='11'>%n<rect width='100%%' height='100%%' fill='white'/>%n",
                LEFT + WIDTH + 20,
                whole));
        svg.append(text(LEFT, 18, "start", title));
        int top = 48;
        for (Map.Entry<String, double[]> curve : curves.entrySet()) {
            double[] y = curve.getValue();
            DoubleSummaryStatistics range = Arrays.stream(y).summaryStatistics();
            svg.append(text(LEFT, top - 4, "start", curve.getKey()))
                    .append(text(LEFT - 4, top + 9, "end", String.format(Locale.ROOT, "%.2e", range.getMax())))
                    .append(text(LEFT - 4, top + HEIGHT, "end", String.format(Locale.ROOT, "%.2e", range.getMin())))
                    .append(String.format(
                            Locale.ROOT,
                            "<rect x='%d' y='%d' width='%d' height='%d' fill='none' stroke='#999'/>%n",
                            LEFT,
                            top,
                            WIDTH,
                            HEIGHT))
                    .append("<polyline fill='none' stroke='#1f5fa8' points='");
            for (int i = 0; i < y.length; i++) {
                double part = (y[i] - range.getMin()) / Math.max(range.getMax() - range.getMin(), Double.MIN_NORMAL);
                svg.append(String.format(
                        Locale.ROOT, "%.1f,%.0f ", LEFT + WIDTH * i / (y.length - 1.0), top + HEIGHT * (1 - part)));
            }
            svg.append("'/>\n");
            top += HEIGHT + 24;
        }
        return svg.append(text(LEFT, top - 10, "middle", "0"))
                .append(text(LEFT + WIDTH, top - 10, "end", Math.round(days) + " days"))
                .append("</svg>\n")
                .toString();
    }

    private static String text(int x, int y, String anchor, String text) {
        return "<text x='" + x + "' y='" + y + "' text-anchor='" + anchor + "'>" + text + "</text>\n";
    }
}
