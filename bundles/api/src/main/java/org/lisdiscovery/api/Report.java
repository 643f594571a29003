package org.lisdiscovery.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a lookup found, and everything that it tried on the way. Immutable. */
public final class Report {
    private final Target target;
    private final Outcome outcome;
    private final @Nullable Lis lis;
    private final @Nullable Location location;
    private final @Nullable Place place;
    private final @Nullable String placeSource;
    private final @Nullable Route route;
    private final List<SourcedAddress> addresses;
    private final List<Step> steps;
    private final boolean cached;
    private final Duration elapsed;
    private final @Nullable String advice;

    private Report(Builder builder) {
        target = builder.target;
        outcome = builder.outcome;
        lis = builder.lis;
        location = builder.location;
        place = builder.place;
        placeSource = builder.placeSource;
        route = builder.route;
        addresses = List.copyOf(builder.addresses);
        steps = List.copyOf(builder.steps);
        cached = builder.cached;
        elapsed = builder.elapsed;
        advice = builder.advice;
    }

    /** Starts a report. Applications need this only to stand in for the {@link Locator} in their tests. */
    public static Builder builder(Target target, Outcome outcome) {
        return new Builder(target, outcome);
    }

    /** Returns whom the lookup was about. */
    public Target target() {
        return target;
    }

    /** Returns how it ended. */
    public Outcome outcome() {
        return outcome;
    }

    /** Returns the LIS that answered; after {@link Locator#discover}, the one that would be asked first. */
    public Optional<Lis> lis() {
        return Optional.ofNullable(lis);
    }

    /** Returns the target's location. */
    public Optional<Location> location() {
        return Optional.ofNullable(location);
    }

    /** Returns the place that the location describes, if a location source gave it. */
    public Optional<Place> place() {
        return Optional.ofNullable(place);
    }

    /**
     * Returns the name of the location source that gave the place, or else the {@linkplain Lis#source() LIS's source}.
     */
    public Optional<String> source() {
        return Optional.ofNullable(placeSource).or(() -> lis().map(Lis::source));
    }

    /** Returns the answering point for that location, if one is known. */
    public Optional<Route> route() {
        return Optional.ofNullable(route);
    }

    /** Returns the target's addresses, nearest first, once for each source that reported them. */
    public List<SourcedAddress> addresses() {
        return addresses;
    }

    /** Returns what was tried and skipped, in order of precedence. */
    public List<Step> steps() {
        return steps;
    }

    /** Returns whether the location is one that an earlier lookup fetched. */
    public boolean cached() {
        return cached;
    }

    /** Returns how long the asker waited. */
    public Duration elapsed() {
        return elapsed;
    }

    /** Returns what an operator could do about an outcome without a result. */
    public Optional<String> advice() {
        return Optional.ofNullable(advice);
    }

    /** Returns a builder that starts as a copy of this report. */
    public Builder toBuilder() {
        Builder copy = new Builder(target, outcome).addresses(addresses).steps(steps);
        copy.lis = lis;
        copy.location = location;
        copy.place = place;
        copy.placeSource = placeSource;
        copy.route = route;
        copy.advice = advice;
        return copy.cached(cached).elapsed(elapsed);
    }

    /** Returns a line that is safe to log. */
    @Override
    public String toString() {
        return target + ": " + outcome + " in " + elapsed.toMillis() + " ms";
    }

    /** Collects the parts of a {@link Report}. Not thread-safe. */
    public static final class Builder {
        private final List<SourcedAddress> addresses = new ArrayList<>();
        private final List<Step> steps = new ArrayList<>();
        private Target target;
        private Outcome outcome;
        private @Nullable Lis lis;
        private @Nullable Location location;
        private @Nullable Place place;
        private @Nullable String placeSource;
        private @Nullable Route route;
        private boolean cached;
        private Duration elapsed = Duration.ZERO;
        private @Nullable String advice;

        private Builder(Target target, Outcome outcome) {
            this.target = target;
            this.outcome = outcome;
        }

        /** Sets {@link Report#target()}. */
        public Builder target(Target target) {
            this.target = target;
            return this;
        }

        /** Sets {@link Report#outcome()}. */
        public Builder outcome(Outcome outcome) {
            this.outcome = outcome;
            return this;
        }

        /** Sets {@link Report#lis()}. */
        public Builder lis(Lis lis) {
            this.lis = lis;
            return this;
        }

        /** Sets {@link Report#location()}. */
        public Builder location(Location location) {
            this.location = location;
            return this;
        }

        /** Sets {@link Report#place()} and {@link Report#source()}. */
        public Builder place(Place place, String source) {
            this.place = place;
            this.placeSource = source;
            return this;
        }

        /** Sets {@link Report#route()}, or takes it away. */
        public Builder route(@Nullable Route route) {
            this.route = route;
            return this;
        }

        /** Adds to {@link Report#addresses()}. */
        public Builder addresses(List<SourcedAddress> more) {
            addresses.addAll(more);
            return this;
        }

        /** Adds to {@link Report#steps()}. */
        public Builder step(Step step) {
            steps.add(step);
            return this;
        }

        /** Adds to {@link Report#steps()}. */
        public Builder steps(List<Step> more) {
            steps.addAll(more);
            return this;
        }

        /** Sets {@link Report#cached()}. */
        public Builder cached(boolean cached) {
            this.cached = cached;
            return this;
        }

        /** Sets {@link Report#elapsed()}. */
        public Builder elapsed(Duration elapsed) {
            this.elapsed = elapsed;
            return this;
        }

        /** Sets {@link Report#advice()}. */
        public Builder advice(String advice) {
            this.advice = advice;
            return this;
        }

        /** Returns the report. */
        public Report build() {
            return new Report(this);
        }
    }
}
