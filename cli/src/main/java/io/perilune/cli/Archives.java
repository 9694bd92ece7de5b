package io.perilune.cli;

import io.perilune.common.Fields;
import io.perilune.proto.observables.v1.Reduction;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The public files that a data folder is filled from. */
final class Archives {
    static final List<String> USUAL_SETS = List.of("eop", "apollo", "ilrs", "meridian");
    static final List<String> SETS = Stream.concat(USUAL_SETS.stream(), Stream.of("polac", "jpl", "planets", "delta-t"))
            .toList();

    /** It has every reflector that the archives have ranges to. */
    static final Reduction REDUCTION =
            Reduction.newBuilder().setReflectorFrame("PERILUNE1").build();

    private static final String NAIF = "naif.jpl.nasa.gov/pub/naif/generic_kernels/";
    private static final int FIRST_YEAR_OF_CRD_2 = 2023;
    private static final int FIRST_YEAR_OF_NGLR_1 = 2025;

    private static final List<String> APOLLO = List.of(
            "121106a_apollo_np.txt",
            "121106b_apollo_np.txt",
            "131219c_apollo_np.txt",
            "160725d_apollo_np.txt",
            "160912e_apollo_np2.txt",
            "190823f_apollo_np2.txt");
    private static final List<String> REFLECTORS =
            List.of("apollo11", "apollo14", "apollo15", "luna17", "luna21", "nglr1");

    /**
     * One file.
     *
     * @param address its host and path
     * @param folder its place in the data folder
     * @param monthly whether it may well not exist, because nobody ranged to that reflector in that month
     */
    record Item(String address, String folder, boolean monthly) {
        /** POLAC's file changes its name with each year, so the address is that of the page that links to it. */
        boolean isLinked() {
            return address.endsWith(".html");
        }

        String name() {
            return isLinked()
                    ? folder + "/TOTALOBS.DAT"
                    : folder + "/" + address.substring(address.lastIndexOf('/') + 1);
        }
    }

    private Archives() {}

    static List<Item> of(String set, YearMonth first, YearMonth last) {
        return switch (SETS.get(Fields.choice("", "set of files", set.isEmpty() ? " " : set, SETS))) {
            case "eop" ->
                Stream.of(
                                "datacenter.iers.org/data/9/finals2000A.all",
                                "hpiers.obspm.fr/iers/eop/eopc04/eopc04.1962-now",
                                "hpiers.obspm.fr/iers/bul/bulc/Leap_Second.dat")
                        .map(address -> new Item(address, "eop", false))
                        .toList();
            case "apollo" ->
                APOLLO.stream()
                        .map(name -> new Item("tmurphy.physics.ucsd.edu/apollo/" + name, "llr/apollo", false))
                        .toList();
            case "meridian" -> List.of(new Item("ssd.jpl.nasa.gov/dat/planets/trnstswash6a.txt", "meridian", false));
            case "polac" -> List.of(new Item("polac.obspm.fr/llrdatae.html", "llr/polac", false));
            case "jpl" ->
                Stream.of("spk/planets/de440s.bsp", "pck/moon_pa_de440_200625.bpc")
                        .map(path -> new Item(NAIF + path, "jpl", false))
                        .toList();
            case "planets" -> List.of(new Item("ssd.jpl.nasa.gov/dat/planets/mrorange2006-2013.txt", "radar", false));
            case "delta-t" -> List.of(new Item("astro.ukho.gov.uk/nao/lvm/Table-S15.2020.txt", "eop", false));
            default ->
                Stream.iterate(first, month -> !month.isAfter(last), month -> month.plusMonths(1))
                        .flatMap(Archives::ofMonth)
                        .toList();
        };
    }

    private static Stream<Item> ofMonth(YearMonth month) {
        boolean older = month.getYear() < FIRST_YEAR_OF_CRD_2;
        return REFLECTORS.stream()
                .filter(target -> !target.equals("nglr1") || month.getYear() >= FIRST_YEAR_OF_NGLR_1)
                .map(target -> String.format(
                        Locale.ROOT,
                        "edc.dgfi.tum.de/pub/slr/data/%3$s/%1$s/%2$tY/%1$s_%2$tY%2$tm.%4$s",
                        target,
                        month,
                        older ? "npt_crd" : "npt_crd_v2",
                        older ? "npt" : "np2"))
                .map(address -> new Item(address, "llr/ilrs", true));
    }
}
