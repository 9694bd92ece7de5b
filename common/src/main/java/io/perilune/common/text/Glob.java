package io.perilune.common.text;

import io.perilune.common.InvalidInputException;
import java.util.Comparator;
import java.util.List;

/** A pattern for names of parameters and files: {@code *} is any run and {@code ?} any one character, short of a "/". */
public record Glob(String pattern) {

    public boolean hasWildcards() {
        return pattern.indexOf('*') >= 0 || pattern.indexOf('?') >= 0;
    }

    /** Takes time in proportion to both lengths, where a regular expression could take for ever. */
    public boolean matches(String name) {
        // Most of the pairs that are tried differ at once.
        for (int i = 0; i < pattern.length() && pattern.charAt(i) != '*'; i++) {
            if (i == name.length() || (pattern.charAt(i) != '?' && pattern.charAt(i) != name.charAt(i))) {
                return false;
            }
        }
        boolean[] matched = new boolean[name.length() + 1];
        matched[0] = true;
        for (int p = 0; p < pattern.length(); p++) {
            char wanted = pattern.charAt(p);
            boolean[] next = new boolean[matched.length];
            next[0] = wanted == '*' && matched[0];
            for (int n = 1; n < next.length; n++) {
                char found = name.charAt(n - 1);
                next[n] = wanted == '*'
                        ? matched[n] || (next[n - 1] && found != '/')
                        : matched[n - 1] && (wanted == found || (wanted == '?' && found != '/'));
            }
            matched = next;
        }
        return matched[name.length()];
    }

    /**
     * The files that match, in order of name. A file that was sent with no folder in its name, as
     * browsers and curl send them, need only match the last part of the pattern.
     */
    public List<InputFile> select(List<InputFile> files) {
        Glob lastPart = new Glob(pattern.substring(pattern.lastIndexOf('/') + 1));
        List<InputFile> exact =
                files.stream().filter(file -> matches(file.name())).toList();
        return (exact.isEmpty() ? files.stream().filter(file -> lastPart.matches(file.name())) : exact.stream())
                .sorted(Comparator.comparing(InputFile::name))
                .toList();
    }

    /** The same, but at least one. The pattern stands in the given field of a request. */
    public List<InputFile> require(List<InputFile> files, String field) {
        List<InputFile> selected = select(files);
        if (selected.isEmpty()) {
            throw new InvalidInputException(field, "no file that was sent matches '" + pattern + "'");
        }
        return selected;
    }
}
