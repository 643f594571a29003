package org.lisdiscovery.places.internal;

/** Where the watch puts what it has read, and where lookups find it without a lock. */
final class CurrentPlaces {
    private volatile LoadedPlaces places = LoadedPlaces.none("");

    LoadedPlaces get() {
        return places;
    }

    void set(LoadedPlaces next) {
        places = next;
    }
}
