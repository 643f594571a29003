package org.lisdiscovery.dns.internal;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.dns.RecordResolver.Naptr;
import org.lisdiscovery.dns.RecordResolver.Srv;
import org.xbill.DNS.NAPTRRecord;
import org.xbill.DNS.Record;
import org.xbill.DNS.SRVRecord;
import org.xbill.DNS.Type;

/** A record type, and the conversion of its records for other bundles, which need not know dnsjava. */
record RecordType<T>(int code, Function<Record, T> reader) {
    static final RecordType<InetAddress> A = new RecordType<>(Type.A, RecordType::address);
    static final RecordType<InetAddress> AAAA = new RecordType<>(Type.AAAA, RecordType::address);
    static final RecordType<Naptr> NAPTR = new RecordType<>(Type.NAPTR, record -> naptr((NAPTRRecord) record));
    static final RecordType<Srv> SRV = new RecordType<>(Type.SRV, record -> srv((SRVRecord) record));

    private static InetAddress address(Record record) {
        return IpAddresses.of(record.rdataToWireCanonical());
    }

    /** Reads the record's octets, since dnsjava's getters add zone-file escapes. */
    private static Naptr naptr(NAPTRRecord record) {
        ByteBuffer strings = ByteBuffer.wrap(record.rdataToWireCanonical()).position(2 * Short.BYTES);
        return new Naptr(
                record.getOrder(),
                record.getPreference(),
                nextString(strings),
                nextString(strings),
                nextString(strings),
                record.getReplacement().canonicalize().toString());
    }

    private static String nextString(ByteBuffer data) {
        byte[] octets = new byte[Byte.toUnsignedInt(data.get())];
        data.get(octets);
        return new String(octets, StandardCharsets.ISO_8859_1);
    }

    private static Srv srv(SRVRecord record) {
        String target = record.getTarget().canonicalize().toString();
        return new Srv(record.getPriority(), record.getWeight(), record.getPort(), target);
    }
}
