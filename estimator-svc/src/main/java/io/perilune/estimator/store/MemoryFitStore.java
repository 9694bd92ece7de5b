package io.perilune.estimator.store;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;

/** Keeps the latest fits until the process ends. */
public final class MemoryFitStore implements FitStore {

    private static final int MOST_FITS = 16;

    private final SequencedMap<String, byte[]> records = new LinkedHashMap<>();
    private final Map<String, Map<String, byte[]>> filesById = new HashMap<>();

    @Override
    public synchronized void save(String id, byte[] record, Map<String, byte[]> files) {
        records.put(id, record);
        filesById.put(id, Map.copyOf(files));
        if (records.size() > MOST_FITS) {
            filesById.remove(records.pollFirstEntry().getKey());
        }
    }

    @Override
    public synchronized Optional<byte[]> record(String id) {
        return Optional.ofNullable(records.get(id));
    }

    @Override
    public synchronized Optional<byte[]> file(String id, String name) {
        return Optional.ofNullable(filesById.getOrDefault(id, Map.of()).get(name));
    }
}
