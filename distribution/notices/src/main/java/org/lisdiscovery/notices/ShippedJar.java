package org.lisdiscovery.notices;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One jar of an archive.
 *
 * @param path its place in the archive; {@code !/} leads into another jar
 * @param embedded the other libraries whose classes it holds
 * @param declaredLicence its {@code Bundle-License} header, or empty
 * @param texts the licence and notice files in it
 */
record ShippedJar(
        String path,
        String sha256,
        Library library,
        List<Library> embedded,
        String declaredLicence,
        Set<String> texts) {

    List<Library> thirdParty() {
        return Stream.concat(Stream.of(library), embedded.stream())
                .filter(each -> !each.isOurs())
                .toList();
    }
}
