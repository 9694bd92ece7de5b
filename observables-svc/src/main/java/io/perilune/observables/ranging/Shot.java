package io.perilune.observables.ranging;

import io.perilune.common.time.Epoch;
import io.perilune.observables.reduction.Reflector;
import io.perilune.observables.reduction.Station;

/**
 * The circumstances of a laser range.
 *
 * @param launch in UTC
 */
public record Shot(Epoch launch, Station station, Reflector reflector, Air air) {}
