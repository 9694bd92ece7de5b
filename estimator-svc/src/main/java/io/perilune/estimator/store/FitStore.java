package io.perilune.estimator.store;

import java.util.Map;
import java.util.Optional;

/** Finished fits and their output files, which never change. Thread-safe. */
public interface FitStore {

    /** Keeps all of it or none. The record is the fit's own description. */
    void save(String id, byte[] record, Map<String, byte[]> files);

    Optional<byte[]> record(String id);

    Optional<byte[]> file(String id, String name);
}
