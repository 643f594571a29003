package org.lisdiscovery.places.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.places.internal.match.UserId;
import org.lisdiscovery.places.internal.table.PlaceTable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/**
 * Offers the places file as two location sources: the networks before all others, and the users as a fallback. Without
 * a file it registers neither, so that calls pay nothing for it.
 */
@Component(
        immediate = true,
        configurationPid = PlacesConfig.PID,
        service = {Configurable.class, PlaceDirectory.class})
@Designate(ocd = PlacesConfig.class)
public final class PlacesComponent implements Configurable, PlaceDirectory {
    /** Declarative Services gives up on an activation after five seconds. A larger file is read on in the background. */
    private static final int FIRST_READING_SECONDS = 3;

    private final Configured<PlacesSettings> configured =
            new Configured<>(PlacesConfig.PID, PlacesConfig.class, PlacesSettings::of);
    private final CurrentPlaces places = new CurrentPlaces();
    private final ScheduledExecutorService thread = Threads.timer("places");
    private final BundleContext context;

    // Declarative Services never runs two lifecycle methods at once.
    private final List<ServiceRegistration<LocationSource>> sources = new ArrayList<>();
    private final List<Future<?>> watching = new ArrayList<>();
    private @Nullable Path watched;

    @Activate
    public PlacesComponent(BundleContext context) {
        this.context = context;
    }

    @Activate
    @Modified
    public void configure(Map<String, Object> properties) {
        configured.update(properties).ifPresent(settings -> {
            if (!settings.file().equals(Optional.ofNullable(watched))) {
                watching.forEach(task -> task.cancel(true));
                watching.clear();
                watched = settings.file().orElse(null);
                settings.file().ifPresentOrElse(this::watch, this::withdraw);
            }
        });
    }

    @Deactivate
    public void close() {
        withdraw();
        thread.shutdownNow();
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    @Override
    public Overview overview() {
        return places.get().overview();
    }

    @Override
    public List<Listing> list(String search, int offset, int limit) {
        return places.get()
                .table()
                .map(table -> PlaceListings.list(table, search, offset, limit))
                .orElse(List.of());
    }

    @Override
    public boolean hasMailRecipients() {
        return places.get().table().filter(table -> table.hasMailRecipients()).isPresent();
    }

    @Override
    public Optional<Layout> layout() {
        return places.get().table().map(PlaceTable::layout);
    }

    private void watch(Path file) {
        if (places.get().table().isEmpty()) {
            places.set(LoadedPlaces.none(file.toString()));
        }
        PlacesWatch watch = new PlacesWatch(file, places);
        long interval = PlacesWatch.INTERVAL.toMillis();
        Future<?> first = thread.submit(watch::poll);
        watching.add(first);
        watching.add(thread.scheduleWithFixedDelay(watch::poll, interval, interval, MILLISECONDS));
        if (sources.isEmpty()) {
            register(this::byNetwork, false);
            register(this::byUser, true);
        }
        try {
            first.get(FIRST_READING_SECONDS, SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            Logs.getLogger(PlacesComponent.class).info("{} is still being read", file);
        }
    }

    private void withdraw() {
        sources.forEach(ServiceRegistration::unregister);
        sources.clear();
        // On the watch's thread, this comes after a reading that was under way.
        thread.execute(() -> places.set(LoadedPlaces.none("")));
    }

    private void register(LocationSource source, boolean fallback) {
        Map<String, Object> properties = Map.of(
                "lis.source.name",
                LoadedPlaces.SOURCE,
                "lis.source.fallback",
                Boolean.toString(fallback),
                Constants.SERVICE_RANKING,
                Integer.MAX_VALUE);
        sources.add(context.registerService(LocationSource.class, source, FrameworkUtil.asDictionary(properties)));
    }

    private List<Place> byNetwork(Target caller, Inquiry inquiry) {
        return lookup(caller, inquiry).map(PlaceLookup::byNetwork).orElse(List.of());
    }

    private List<Place> byUser(Target caller, Inquiry inquiry) {
        // For a caller with an address, the other source has already said what is wrong with the file.
        if (caller.address().isPresent() && places.get().table().isEmpty()) {
            return List.of();
        }
        return lookup(caller, inquiry)
                .map(lookup -> lookup.byUser(configured.get().userDomains()))
                .orElse(List.of());
    }

    private Optional<PlaceLookup> lookup(Target caller, Inquiry inquiry) {
        LoadedPlaces now = places.get();
        if (now.table().isEmpty()) {
            List<String> faults = now.overview().faults();
            inquiry.note(
                    now.overview().origin(),
                    Step.Status.WARNING,
                    faults.isEmpty() ? "the file is still being read" : "the file is refused: " + faults.get(0));
        }
        return now.table().map(table -> new PlaceLookup(table, caller, inquiry));
    }

    private record PlacesSettings(Optional<Path> file, Set<String> userDomains) {
        static PlacesSettings of(PlacesConfig config) {
            return new PlacesSettings(
                    Settings.optional("file", config.file(), Path::of),
                    Set.copyOf(Settings.each("user.domains", config.user_domains(), PlacesSettings::domain)));
        }

        private static String domain(String text) {
            return UserId.parse("sip:user@" + text)
                    .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is no domain, such as pbx.example"))
                    .domain();
        }
    }
}
