package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.places.Findings;
import org.lisdiscovery.places.internal.PlaceListings;
import org.lisdiscovery.places.internal.PlacesReader;

class PlacesFileFuzzTest {
    static Stream<byte[]> seeds() {
        return Bytes.texts("""
                name,site,networks,switch ports,access points,switches,macs,users,country,postcode,callback,notify
                Lab,hq,"10.1.3.0/24 ::1-::9",s1/Gi1/0/7,020000aa*,s1,0200.00cc.0001,a@b,US,62701,'+1217,a@b
                """, """
                sep=;
                name;networks;latitude;longitude;radius
                A;10.0.0.0 255.0.0.0;39,8;-89,65;30
                """);
    }

    @MethodSource("seeds")
    @FuzzTest
    void aFileHasFaultsOrEveryPlaceOfItCanBeHad(byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile("places", ".csv"), bytes);
        try {
            Findings findings = new Findings();
            PlacesReader.read(file, 0, findings)
                    .ifPresentOrElse(
                            table -> {
                                for (int place = 0; place < table.size(); place++) {
                                    assertThat(PlaceListings.of(table, place).matches())
                                            .isNotEmpty();
                                }
                            },
                            () -> assertThat(findings.isFaulty()).isTrue());
        } finally {
            Files.delete(file);
        }
    }
}
