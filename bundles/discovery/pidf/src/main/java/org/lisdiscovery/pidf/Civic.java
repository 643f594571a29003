package org.lisdiscovery.pidf;

import static org.lisdiscovery.pidf.Namespaces.CIVIC;
import static org.lisdiscovery.pidf.Namespaces.CIVIC_EXTENSIONS;
import static org.lisdiscovery.pidf.Namespaces.OLD_CIVIC;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** A street address (RFC 5139), with its extensions (RFC 6848). Immutable; {@link #toString()} hides the address. */
public final class Civic {
    /** The elements of RFC 5139, in the order of its schema. */
    private static final List<String> STANDARD = List.of(
            "country", "A1", "A2", "A3", "A4", "A5", "A6", "PRM", "PRD", "RD", "STS", "POD", "POM", "RDSEC", "RDBR",
            "RDSUBBR", "HNO", "HNS", "LMK", "LOC", "FLR", "NAM", "PC", "BLD", "UNIT", "ROOM", "SEAT", "PLC", "PCN",
            "POBOX", "ADDCODE");

    private static final List<String> EXTENDED = List.of("PN", "MP", "STP", "HNP");

    private static final Map<String, QName> NAMES = Stream.concat(
                    STANDARD.stream().map(key -> new QName(CIVIC, key)),
                    EXTENDED.stream().map(key -> new QName(CIVIC_EXTENSIONS, key)))
            .collect(Collectors.toUnmodifiableMap(QName::getLocalPart, name -> name));

    private final Map<QName, String> fields;
    private final String language;

    private Civic(Map<QName, String> given, String language) {
        this.fields = given;
        this.language = language;
    }

    /**
     * Makes an address from keys in any case, such as {@code country}, {@code A1}, {@code A3}, {@code RD} and
     * {@code HNO}. Empty values are left out.
     *
     * @throws IllegalArgumentException if a key is unknown or given twice, the country is no code, or all is empty
     */
    public static Civic of(Map<String, String> keys) {
        Map<QName, String> fields = new LinkedHashMap<>();
        keys.forEach((key, text) -> {
            QName name = name(key.strip());
            String value = Xml.collapse(text);
            if (name.getLocalPart().equals("country") && !value.isEmpty()) {
                value = value.toUpperCase(Locale.ROOT);
                if (!value.matches("[A-Z]{2}")) {
                    throw new IllegalArgumentException("country must be a two-letter code of ISO 3166, such as US");
                }
            }
            if (!value.isEmpty() && fields.put(name, value) != null) {
                throw new IllegalArgumentException(name.getLocalPart() + " is given twice");
            }
        });
        if (fields.isEmpty()) {
            throw new IllegalArgumentException("the address is empty");
        }
        return new Civic(fields, "");
    }

    static Optional<Civic> read(Element address) {
        if (!Xml.is(address, CIVIC, "civicAddress") && !Xml.is(address, OLD_CIVIC, "civicAddress")) {
            return Optional.empty();
        }
        Map<QName, String> fields = new LinkedHashMap<>();
        for (Element field : Xml.children(address)) {
            String value = Xml.text(field);
            boolean own = address.namespace().equals(field.namespace()) || CIVIC.equals(field.namespace());
            QName name = own ? NAMES.get(spelling(field.localName())) : new QName(field.namespace(), field.localName());
            if (!value.isEmpty() && name != null && !field.namespace().isEmpty()) {
                fields.putIfAbsent(name, value);
            }
        }
        String language = address.attribute("xml:lang").orElse("");
        return fields.isEmpty() ? Optional.empty() : Optional.of(new Civic(fields, language.strip()));
    }

    /** Returns one part of the address, by a key that {@link #of} knows. */
    public Optional<String> get(String key) {
        return Optional.ofNullable(fields.get(name(key)));
    }

    /** Returns the address as one {@code civicAddress} element that declares its own namespaces. */
    public String toXml() {
        StringBuilder xml = new StringBuilder("<civicAddress xmlns=\"" + CIVIC + "\"");
        xml.append(language.isEmpty() ? ">" : " xml:lang=\"" + Xml.escape(language) + "\">");
        for (QName name : inSchemaOrder()) {
            String namespace = name.getNamespaceURI();
            xml.append("<" + name.getLocalPart());
            xml.append(namespace.equals(CIVIC) ? ">" : " xmlns=\"" + Xml.escape(namespace) + "\">");
            xml.append(Xml.escape(fields.getOrDefault(name, "")) + "</" + name.getLocalPart() + ">");
        }
        return xml + "</civicAddress>";
    }

    /** Returns the whole address on one line, from the house to the country. */
    public String summary() {
        // RFC 4119 had the street in A6, before RFC 5139 added RD.
        boolean hasRoad = fields.containsKey(name("RD"));
        String postalCommunity = words("", "PCN");
        List<String> parts = new ArrayList<>(List.of(
                words("", "NAM"),
                words("", "LMK"),
                words("", "HNP", "HNO", "HNS", "PRM", "PRD", "STP", hasRoad ? "RD" : "A6", "STS", "POD", "POM"),
                words("", "RDSEC", "RDBR", "RDSUBBR"),
                words("milepost ", "MP"),
                words("pole ", "PN"),
                words("building ", "BLD"),
                words("floor ", "FLR"),
                words("unit ", "UNIT"),
                words("room ", "ROOM"),
                words("seat ", "SEAT"),
                words("", "LOC"),
                words("", "PLC"),
                words("PO box ", "POBOX"),
                hasRoad ? words("", "A6") : "",
                words("", "A5"),
                words("", "A4"),
                words("", "A3"),
                postalCommunity.equalsIgnoreCase(words("", "A3")) ? "" : postalCommunity,
                words("", "A2"),
                words("", "A1", "PC"),
                words("", "country"),
                words("code ", "ADDCODE")));
        fields.forEach((name, value) -> {
            if (!name.equals(NAMES.get(name.getLocalPart()))) {
                parts.add(name.getLocalPart() + " " + value);
            }
        });
        parts.removeIf(String::isEmpty);
        return String.join(", ", parts);
    }

    private List<QName> inSchemaOrder() {
        return fields.keySet().stream()
                .sorted(Comparator.comparingInt(name ->
                        name.getNamespaceURI().equals(CIVIC) ? STANDARD.indexOf(name.getLocalPart()) : STANDARD.size()))
                .toList();
    }

    private String words(String label, String... keys) {
        String words = "";
        for (String key : keys) {
            String word = fields.get(NAMES.get(key));
            if (word != null) {
                words = words.isEmpty() ? word : words + " " + word;
            }
        }
        return words.isEmpty() ? "" : label + words;
    }

    private static String spelling(String key) {
        return key.equalsIgnoreCase("country") ? "country" : key.toUpperCase(Locale.ROOT);
    }

    private static QName name(String key) {
        QName name = NAMES.get(spelling(key));
        if (name != null) {
            return name;
        }
        // A key that is not one short word may be a piece of the address, so the message does not quote it.
        throw new IllegalArgumentException((key.matches("\\w{1,12}") ? "'" + key + "'" : "a key")
                + " is not a part of an address: use " + String.join(", ", STANDARD) + ", "
                + String.join(", ", EXTENDED));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Civic that && fields.equals(that.fields) && language.equals(that.language);
    }

    @Override
    public int hashCode() {
        return fields.hashCode();
    }

    @Override
    public String toString() {
        return "a street address";
    }
}
