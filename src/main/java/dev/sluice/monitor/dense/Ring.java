package dev.sluice.monitor.dense;

import java.util.Objects;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A queue that reuses its objects, so that it allocates only to grow. An element keeps its index for life. */
@API(status = API.Status.INTERNAL)
public final class Ring<T> {

    private final Supplier<T> factory;
    private @Nullable Object[] elements = new Object[4];
    private long first;
    private long end;

    public Ring(Supplier<T> factory) {
        this.factory = factory;
    }

    public long first() {
        return first;
    }

    /** The index that the next element will get. */
    public long end() {
        return end;
    }

    public boolean isEmpty() {
        return first == end;
    }

    @SuppressWarnings("unchecked")
    public T get(long index) {
        return (T) Objects.requireNonNull(elements[(int) index & (elements.length - 1)]);
    }

    public T head() {
        return get(first);
    }

    public T tail() {
        return get(end - 1);
    }

    /** Appends an element with stale content, for the caller to fill. */
    public T add() {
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

    public void dropHead() {
        first++;
    }

    public void dropTail() {
        end--;
    }

    public void dropBefore(long index) {
        first = Math.max(first, index);
    }
}
