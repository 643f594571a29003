package org.lisdiscovery.locator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.lisdiscovery.locator.internal.Rig.CALLER;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.GeoShape;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.Pidfs;

class PlaceDocumentTest {
    @AutoClose
    private final Rig rig = new Rig();

    static Stream<Arguments> shapes() {
        GeoShape.Point point = new GeoShape.Point(39.8, -89.65);
        return Stream.of(
                arguments(point, "39.8 -89.65"),
                arguments(new GeoShape.Circle(point, 30), "Circle"),
                arguments(
                        new GeoShape.Polygon(
                                List.of(point, new GeoShape.Point(39.8, -89.64), new GeoShape.Point(39.81, -89.64))),
                        "Polygon"));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void everyElementAndShapeReachesTheDocumentAsText(GeoShape shape, String written) {
        Place.Builder place = Place.builder("Lab").shape(shape).method("Manual");
        Stream.of(CivicElement.values()).forEach(element -> place.civic(element, "<" + element + "/>&"));
        place.civic(CivicElement.COUNTRY, "us");
        rig.locator.addLocationSource((caller, inquiry) -> List.of(place.build()), Map.of("lis.source.name", "map"));

        String xml = rig.locate(CALLER)
                .location()
                .orElseThrow()
                .value()
                .orElseThrow()
                .pidf();

        Pidf read = new Pidfs().read(xml);
        assertThat(xml).contains(written, ">Manual<");
        assertThat(read.shape()).isPresent();
        place.build()
                .civic()
                .forEach(
                        (element, text) -> assertThat(read.civic().orElseThrow().get(element.name()))
                                .contains(text));
    }
}
