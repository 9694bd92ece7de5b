package io.perilune.cli;

import io.perilune.common.Fields;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The public files that a data folder is filled from. */
final class Archives {
    static final List<String> SETS = List.of("eop", "apollo", "ilrs", "meridian");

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
        String name() {
            return folder + "/" + address.substring(address.lastIndexOf('/') + 1);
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
            default ->
                Stream.iterate(first, month -> !month.isAfter(last), month -> month.plusMonths(1))
                        .flatMap(month -> REFLECTORS.stream()
                                .map(target -> String.format(
                                        Locale.ROOT,
                                        "edc.dgfi.tum.de/pub/slr/data/npt_crd_v2/%1$s/%2$tY/%1$s_%2$tY%2$tm.np2",
                                        target,
                                        month)))
                        .map(address -> new Item(address, "llr/ilrs", true))
                        .toList();
        };
    }
}
