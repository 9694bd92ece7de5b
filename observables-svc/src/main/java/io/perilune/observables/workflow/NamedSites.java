package io.perilune.observables.workflow;

import io.perilune.observables.core.Values;
import io.perilune.observables.reduction.Reduction;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;
import io.perilune.observables.sky.MapSite;
import io.perilune.proto.observables.v1.NamedSite;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lists the places of a reduction, in the coordinates that people know them by. */
final class NamedSites {
    private NamedSites() {}

    static List<NamedSite> of(Reduction reduction) {
        Reduction.Sites sites = reduction.sites();
        return Stream.of(
                        sites.stations().values().stream().map(NamedSites::of),
                        sites.reflectors().values().stream().map(one -> of("reflector", one, reduction)),
                        sites.landers().values().stream().map(one -> of("lander", one, reduction)))
                .flatMap(Function.identity())
                .toList();
    }

    private static NamedSite of(Station station) {
        var place = Station.geodetic(Values.CATALOGUE.of(station.position()));
        NamedSite.Builder site = NamedSite.newBuilder()
                .setName(station.name())
                .setKind("station")
                .setLongitudeDeg(Math.toDegrees(place.getLongitude()));
        station.ilrsId().ifPresent(site::setIlrsId);
        station.miniId().ifPresent(site::setMiniId);
        if (station.located()) {
            site.setLatitudeDeg(Math.toDegrees(place.getLatitude())).setHeightM(place.getAltitude());
        }
        return site.build();
    }

    private static NamedSite of(String kind, Reflector point, Reduction reduction) {
        MapSite place = MapSite.of(point, reduction, Values.CATALOGUE);
        NamedSite.Builder site = NamedSite.newBuilder()
                .setName(point.name())
                .setKind(kind)
                .setLatitudeDeg(Math.toDegrees(place.latitudeRad()))
                .setLongitudeDeg(Math.toDegrees(place.longitudeRad()))
                .setHeightM(place.heightM());
        point.miniCode().ifPresent(code -> site.setMiniId(code).setIlrsId(point.ilrsId()));
        return site.build();
    }
}
