package org.lisdiscovery.common.tls;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Just enough ASN.1 to repack what the JDK cannot read as it is. Bad input throws {@link IllegalArgumentException}. */
public final class Der {
    public static final int INTEGER = 0x02;
    public static final int BIT_STRING = 0x03;
    public static final int OCTET_STRING = 0x04;
    public static final int SEQUENCE = 0x30;

    private Der() {}

    public static byte[] encode(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        int lengthBytes = length < 0x80 ? 0 : (BigInteger.valueOf(length).bitLength() + 7) / 8;
        out.write(lengthBytes == 0 ? length : 0x80 | lengthBytes);
        for (int i = lengthBytes - 1; i >= 0; i--) {
            out.write(length >> (8 * i));
        }
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    /** Returns an element without its tag and length. */
    static byte[] content(byte[] element) {
        return Arrays.copyOfRange(element, contentStart(element, 0), end(element, 0));
    }

    /** Returns the elements within an element. */
    static List<byte[]> children(byte[] element) {
        byte[] content = content(element);
        List<byte[]> children = new ArrayList<>();
        for (int at = 0; at < content.length; at = end(content, at)) {
            children.add(Arrays.copyOfRange(content, at, end(content, at)));
        }
        return children;
    }

    /** Returns the element that these indexes lead to, one for each level. */
    static byte[] at(byte[] element, int... path) {
        byte[] found = element;
        for (int index : path) {
            List<byte[]> children = children(found);
            check(index < children.size());
            found = children.get(index);
        }
        return found;
    }

    private static int contentStart(byte[] bytes, int at) {
        check(at + 2 <= bytes.length);
        int lengthBytes = bytes[at + 1] < 0 ? bytes[at + 1] & 0x7f : 0;
        check(lengthBytes <= 3 && at + 2 + lengthBytes <= bytes.length);
        return at + 2 + lengthBytes;
    }

    private static int end(byte[] bytes, int at) {
        int start = contentStart(bytes, at);
        int length = bytes[at + 1] < 0 ? new BigInteger(1, bytes, at + 2, start - at - 2).intValue() : bytes[at + 1];
        check(start + length <= bytes.length);
        return start + length;
    }

    private static void check(boolean wellFormed) {
        if (!wellFormed) {
            throw new IllegalArgumentException("its content is damaged");
        }
    }
}
