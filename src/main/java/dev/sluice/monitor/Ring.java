package dev.sluice.monitor;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A queue that reuses its objects, so that it allocates only to grow. An element keeps its index for life. */
final class Ring<T> {

    private final Supplier<T> factory;
    private @Nullable Object[] elements = new Object[4];
    private long first;
    private long end;

    Ring(Supplier<T> factory) {
        this.factory = factory;
    }

    long first() {
        return first;
    }

    /** The index that the next element will get. */
    long end() {
        return end;
    }

    boolean isEmpty() {
        return first == end;
    }

    @SuppressWarnings("unchecked")
    T get(long index) {
        return (T) Objects.requireNonNull(elements[(int) index & (elements.length - 1)]);
    }

    T head() {
        return get(first);
    }

    T tail() {
        return get(end - 1);
    }

    /** Appends an element with stale content, for the caller to fill. */
    T add() {
        if (end - first == elements.length) {
            @Nullable Object[] larger = new Object[elements.length * 2];
            for (long i = first; i < end; i++) {
                larger[(int) i & (larger.length - 1)] = get(i);
            }
            elements = larger;
        }
        int at = (int) end & (elements.length - 1);
        if (elements[at] == null) {
            elements[at] = factory.get();
        }
        return get(end++);
    }

    void dropHead() {
        first++;
    }

    void dropTail() {
        end--;
    }

    void dropBefore(long index) {
        first = Math.max(first, index);
    }
}
