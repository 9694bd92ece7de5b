package io.perilune.ephemeris.files;

import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.OtherFormats;
import io.perilune.common.text.TextFile;
import io.perilune.common.time.Epoch;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * What an ephemeris file holds, in the file's order.
 *
 * @param orientations of the Moon's principal axes
 * @param family the published ephemeris that those axes belong to, or empty
 */
record Contents(List<Segment> positions, List<Segment> orientations, String family) {

    private static final Contents NONE = new Contents(List.of(), List.of(), "");

    /** Each file is known by its content. JPL's ASCII files take the header that comes with them. */
    static List<Contents> of(List<InputFile> packed, UnaryOperator<List<Epoch>> inTdb, Flaws flaws) {
        List<InputFile> files = packed.stream().map(TextFile::binary).toList();
        List<InputFile> headers =
                files.stream().filter(JplAsciiReader::isHeader).toList();
        if (headers.size() > 1) {
            throw headers.getLast().error("it is a second JPL header; give the ASCII files of one ephemeris at a time");
        }
        if (!headers.isEmpty() && files.stream().noneMatch(JplAsciiReader::isData)) {
            throw headers.getFirst().error("a JPL header needs its ASCII files of coefficients beside it");
        }
        Set<Integer> lunarFrames =
                files.stream().flatMap(FrameKernel::lunarFrames).collect(Collectors.toSet());
        return files.stream()
                .filter(file -> !headers.contains(file))
                .map(file -> KernelReader.recognizes(file)
                        ? KernelReader.read(file, lunarFrames, flaws)
                        : of(file, headers.stream().findFirst(), inTdb, flaws))
                .toList();
    }

    static Contents skipped(InputFile file, String why, Flaws flaws) {
        flaws.leaveOut(file.name(), file.error(why));
        return NONE;
    }

    private static Contents of(
            InputFile file, Optional<InputFile> header, UnaryOperator<List<Epoch>> inTdb, Flaws flaws) {
        if (FrameKernel.isText(file)) {
            return FrameKernel.lunarFrames(file).findAny().isPresent()
                    ? NONE
                    : skipped(
                            file,
                            "it is a SPICE text kernel, which holds no ephemeris; of a meta-kernel, give the files that it lists",
                            flaws);
        }
        if (OemReader.recognizes(file)) {
            return OemReader.read(file, inTdb, flaws);
        }
        if (JplAsciiReader.isData(file)) {
            return JplAsciiReader.read(
                    header.orElseThrow(() -> file.error("JPL's ASCII coefficients need their header file beside them")),
                    file);
        }
        return JplBinaryReader.read(file)
                .orElseThrow(
                        () -> OtherFormats.refusal(
                                file,
                                () -> file.error(
                                        "it is not an SPK, a binary PCK, an OEM, or an ephemeris in JPL's or INPOP's binary form or JPL's ASCII")));
    }
}
