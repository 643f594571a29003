package org.lisdiscovery.places.internal.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds millions of short byte strings in a few large arrays. As objects they would take three times the memory, and the
 * garbage collector would pause calls to trace them.
 */
final class BytePages {
    private static final int OFFSET_BITS = 16;
    private static final int PAGE = 1 << OFFSET_BITS;

    private final List<ByteBuffer> pages = new ArrayList<>();
    private long size;

    /** Stores the bytes, and returns their handle, which is never negative. */
    int add(byte[] bytes) {
        int needed = Integer.BYTES + bytes.length;
        if (pages.isEmpty() || pages.get(pages.size() - 1).remaining() < needed) {
            pages.add(ByteBuffer.allocate(Math.max(PAGE, needed)));
            size += Math.max(PAGE, needed);
        }
        ByteBuffer page = pages.get(pages.size() - 1);
        int handle = Math.multiplyExact(pages.size() - 1, PAGE) + page.position();
        page.putInt(bytes.length).put(bytes);
        return handle;
    }

    byte[] get(int handle) {
        ByteBuffer page = pages.get(handle >> OFFSET_BITS);
        byte[] bytes = new byte[page.getInt(handle % PAGE)];
        page.get(handle % PAGE + Integer.BYTES, bytes);
        return bytes;
    }

    long bytes() {
        return size;
    }
}
