package io.perilune.ephemeris.files;

import io.perilune.common.frame.MeanEarth;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.TextFile;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The text kernel without which SPICE cannot name the frame of our PCK. */
public final class FrameKernel {

    private static final Pattern OF_MOON = Pattern.compile("FRAME_(\\d{1,9})_CENTER\\s*=\\s*(?:301|'MOON')(?!\\d)");

    private FrameKernel() {}

    static boolean isText(InputFile file) {
        return TextFile.start(file).stripLeading().startsWith("KPL/");
    }

    /** The numbers by which a binary PCK holds the frames that this file gives to the Moon. None, if it is no frame kernel. */
    static Stream<Integer> lunarFrames(InputFile file) {
        String text = isText(file) ? TextFile.text(file) : "";
        return OF_MOON.matcher(text)
                .results()
                .flatMap(frame -> Pattern.compile("FRAME_" + frame.group(1) + "_CLASS_ID\\s*=\\s*(\\d{1,9})")
                        .matcher(text)
                        .results())
                .map(id -> Integer.valueOf(id.group(1)));
    }

    /** With the mean-Earth frame too, if the turn to it is known. */
    public static String of(Optional<MeanEarth> toMeanEarth) {
        String meanEarth = toMeanEarth
                .map(turn -> """
                FRAME_MOON_ME_PERILUNE = #
                FRAME_#_NAME     = 'MOON_ME_PERILUNE'
                FRAME_#_CLASS    = 4
                FRAME_#_CLASS_ID = #
                FRAME_#_CENTER   = 301
                TKFRAME_#_SPEC     = 'ANGLES'
                TKFRAME_#_RELATIVE = 'MOON_PA_PERILUNE'
                TKFRAME_#_ANGLES   = ( %s %s %s )
                TKFRAME_#_AXES     = ( 3 2 1 )
                TKFRAME_#_UNITS    = 'ARCSECONDS'
                """.formatted(turn.aboutZ(), turn.aboutY(), turn.aboutX())
                        .replace("#", Integer.toString(KernelWriter.FRAME_ID + 1)))
                .orElse("");
        return """
                KPL/FK

                Names the Moon's frames in a binary PCK from Perilune. Load both files.

                \\begindata
                FRAME_MOON_PA_PERILUNE = #
                FRAME_#_NAME     = 'MOON_PA_PERILUNE'
                FRAME_#_CLASS    = 2
                FRAME_#_CLASS_ID = #
                FRAME_#_CENTER   = 301
                %s\\begintext
                """.replace("#", Integer.toString(KernelWriter.FRAME_ID)).formatted(meanEarth);
    }
}
