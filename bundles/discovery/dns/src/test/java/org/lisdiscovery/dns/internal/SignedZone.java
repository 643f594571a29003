package org.lisdiscovery.dns.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.xbill.DNS.DClass;
import org.xbill.DNS.DNSKEYRecord;
import org.xbill.DNS.DNSSEC;
import org.xbill.DNS.DSRecord;
import org.xbill.DNS.Master;
import org.xbill.DNS.NSECRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.RRset;
import org.xbill.DNS.Record;
import org.xbill.DNS.Type;

/** A zone with a fresh key, signed by dnsjava. */
final class SignedZone {
    private final Name apex;
    private final KeyPair pair;
    private final DNSKEYRecord key;

    SignedZone(String name) throws IOException, GeneralSecurityException, DNSSEC.DNSSECException {
        apex = Name.fromString(name);
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        pair = generator.generateKeyPair();
        key = new DNSKEYRecord(apex, DClass.IN, 300, 257, 3, DNSSEC.Algorithm.ECDSAP256SHA256, pair.getPublic());
    }

    String key() {
        return key.toString();
    }

    String ds() {
        return new DSRecord(apex, DClass.IN, 300, DNSSEC.Digest.SHA256, key).toString();
    }

    /** Returns the lines with SOA, key, NSEC chain and signatures; those expire after {@code validity}. */
    List<String> sign(Duration validity, String... lines) throws IOException, DNSSEC.DNSSECException {
        String text = String.join("\n", lines) + "\n@ SOA ns.example. me.example. 1 1 1 1 60\n" + key() + "\n";
        NavigableMap<Name, Map<Integer, RRset>> names = new TreeMap<>();
        try (Master master = new Master(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), apex, 300)) {
            for (Record record = master.nextRecord(); record != null; record = master.nextRecord()) {
                names.computeIfAbsent(record.getName(), name -> new TreeMap<>())
                        .computeIfAbsent(record.getType(), type -> new RRset())
                        .addRR(record);
            }
        }
        Instant now = Instant.now();
        List<String> signed = new ArrayList<>();
        for (Name name : names.keySet()) {
            Map<Integer, RRset> sets = names.get(name);
            int[] types = IntStream.concat(sets.keySet().stream().mapToInt(i -> i), IntStream.of(Type.RRSIG, Type.NSEC))
                    .toArray();
            Name next = names.higherKey(name);
            sets.put(Type.NSEC, new RRset(new NSECRecord(name, DClass.IN, 60, next == null ? apex : next, types)));
            for (RRset set : sets.values()) {
                set.rrs(false).forEach(record -> signed.add(record.toString()));
                signed.add(DNSSEC.sign(set, key, pair.getPrivate(), now.minus(Duration.ofDays(2)), now.plus(validity))
                        .toString());
            }
        }
        return signed;
    }
}
