package org.lisdiscovery.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlaceTest {
    private static final GeoShape.Point POINT = new GeoShape.Point(39.8, -89.65);

    @Test
    void emptyValuesAreLeftOutAndNothingShowsInToString() {
        Place place = Place.builder("Secret")
                .civic(CivicElement.COUNTRY, " us ")
                .civic(CivicElement.FLR, " ")
                .civic(CivicElement.ROOM, null)
                .shape(new GeoShape.Circle(POINT, 30))
                .build();

        assertThat(place.civic()).isEqualTo(Map.of(CivicElement.COUNTRY, "US"));
        assertThat(place + " " + place.shape()).doesNotContain("Secret", "39.8");
    }

    @Test
    void whatIsNoPlaceIsRefusedWithTheCause() {
        assertThatThrownBy(() -> Place.builder("Lab").build()).hasMessageContaining("civic address or a shape");
        assertThatThrownBy(() ->
                        Place.builder("Lab").civic(CivicElement.COUNTRY, "USA").build())
                .hasMessageContaining("COUNTRY");
        assertThatThrownBy(() -> Place.builder("Lab").civic(CivicElement.RD, "x".repeat(501)))
                .hasMessageContaining("RD");
        assertThatThrownBy(() -> new GeoShape.Point(0, 0)).hasMessageContaining("missing position");
        assertThatThrownBy(() -> new GeoShape.Point(Double.NaN, 1)).hasMessageContaining("latitude");
        assertThatThrownBy(() -> new GeoShape.Point(91, 1)).hasMessageContaining("latitude");
        assertThatThrownBy(() -> new GeoShape.Circle(POINT, 0)).hasMessageContaining("radius");
        assertThatThrownBy(() -> new GeoShape.Polygon(List.of(POINT, POINT, POINT)))
                .hasMessageContaining("corners");
    }
}
