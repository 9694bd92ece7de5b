package io.perilune.common.memory;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Keeps lists that would crowd the heap in temporary files, and reads each item back when it is asked for. The files have no
 * name, so they go when their lists are collected or the process ends.
 */
public final class Spill {
    private static final int SHARE_OF_HEAP = 8;

    private final boolean needed;

    /** For lists that would together take about so much memory. If that is little, they stay as they are. */
    public Spill(long bytes) {
        needed = bytes > Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP;
    }

    /** The most memory that work takes which keeps so much of each item in any case, and so much more unless that is spilled. */
    public static long resident(long count, long kept, long spillable) {
        return count * kept + Math.min(count * spillable, Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP);
    }

    /** A list of the same items. They should be some thousands. */
    public <T> List<T> of(List<T> items, Function<T, byte[]> encode, Function<ByteBuffer, T> decode) {
        return of(items, Function.identity(), encode, decode);
    }

    /** A list of what is made of each. */
    public <T, R> List<R> of(
            List<T> items, Function<T, R> make, Function<T, byte[]> encode, Function<ByteBuffer, T> decode) {
        if (!needed || items.isEmpty()) {
            return items.stream().map(make).toList();
        }
        List<byte[]> records = items.stream().map(encode).toList();
        int[] starts = new int[records.size() + 1];
        for (int i = 0; i < records.size(); i++) {
            starts[i + 1] = starts[i] + records.get(i).length;
        }
        ByteBuffer all = ByteBuffer.allocate(starts[records.size()]);
        records.forEach(all::put);
        ByteBuffer file = mapped(all.flip());
        return view(items.size(), i -> make.apply(decode.apply(file.slice(starts[i], starts[i + 1] - starts[i]))));
    }

    /** The same bytes. */
    public ByteBuffer of(ByteBuffer bytes) {
        return needed ? mapped(bytes) : bytes;
    }

    /** The lists one after another, with nothing read. */
    public static <T> List<T> joined(List<List<T>> parts) {
        NavigableMap<Integer, List<T>> byStart = new TreeMap<>();
        int size = 0;
        for (List<T> part : parts) {
            byStart.put(size, part);
            size += part.size();
        }
        return view(size, i -> {
            Map.Entry<Integer, List<T>> part = Objects.requireNonNull(byStart.floorEntry(i));
            return part.getValue().get(i - part.getKey());
        });
    }

    /** A list whose items are made each time that they are asked for. */
    public static <T> List<T> view(int size, IntFunction<T> item) {
        final class View extends AbstractList<T> implements RandomAccess {
            @Override
            public T get(int index) {
                return item.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        }
        return new View();
    }

    private static ByteBuffer mapped(ByteBuffer bytes) {
        try (FileChannel file = FileChannel.open(
                Files.createTempFile("perilune-", ".spill"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
            return file.map(FileChannel.MapMode.READ_ONLY, 0, bytes.limit());
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "the work does not fit in memory, and " + System.getProperty("java.io.tmpdir") + " cannot take it: "
                            + e.getMessage(),
                    e);
        }
    }
}
