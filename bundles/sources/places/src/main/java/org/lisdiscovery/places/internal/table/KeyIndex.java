package org.lisdiscovery.places.internal.table;

import java.util.Arrays;

/** A hash table from byte strings to numbers, with linear probing and no object for an entry. */
final class KeyIndex {
    static final int ABSENT = -1;

    private final BytePages keys = new BytePages();

    /** For each slot, 0 or a key's handle plus one; the key's hash; and its value. */
    private int[] slots = new int[3 * 16];

    private int size;

    int get(byte[] key) {
        int slot = find(key, hash(key));
        return slots[slot] == 0 ? ABSENT : slots[slot + 2];
    }

    /** Sets a key's value unless it has one and {@code replace} is false. Returns the value that it had. */
    int put(byte[] key, int value, boolean replace) {
        int hash = hash(key);
        int slot = find(key, hash);
        if (slots[slot] != 0) {
            int before = slots[slot + 2];
            slots[slot + 2] = replace ? value : before;
            return before;
        }
        slots[slot] = keys.add(key) + 1;
        slots[slot + 1] = hash;
        slots[slot + 2] = value;
        if (++size > slots.length / 4) {
            grow();
        }
        return ABSENT;
    }

    int size() {
        return size;
    }

    long bytes() {
        return keys.bytes() + (long) Integer.BYTES * slots.length;
    }

    private int find(byte[] key, int hash) {
        int slot = first(hash);
        while (slots[slot] != 0 && !(slots[slot + 1] == hash && Arrays.equals(keys.get(slots[slot] - 1), key))) {
            slot = (slot + 3) % slots.length;
        }
        return slot;
    }

    private int first(int hash) {
        return 3 * (hash & (slots.length / 3 - 1));
    }

    private void grow() {
        int[] old = slots;
        slots = new int[2 * old.length];
        for (int from = 0; from < old.length; from += 3) {
            if (old[from] != 0) {
                int slot = first(old[from + 1]);
                while (slots[slot] != 0) {
                    slot = (slot + 3) % slots.length;
                }
                System.arraycopy(old, from, slots, slot, 3);
            }
        }
    }

    /** {@link Arrays#hashCode} would give neighbouring networks the same hash. */
    private static int hash(byte[] key) {
        long hash = 0;
        for (byte next : key) {
            hash = (hash + next + 129) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return (int) (hash >>> 32);
    }
}
