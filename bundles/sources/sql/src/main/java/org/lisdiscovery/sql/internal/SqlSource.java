package org.lisdiscovery.sql.internal;

import static org.osgi.service.component.annotations.ReferenceCardinality.AT_LEAST_ONE;
import static org.osgi.service.component.annotations.ReferencePolicyOption.GREEDY;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.api.source.LisSource;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.spi.DatabaseStatus;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.jdbc.DataSourceFactory;
import org.osgi.service.metatype.annotations.Designate;

/** The location source {@code sql}. It is registered only while a database is named, so that it costs no call before. */
@Component(
        immediate = true,
        configurationPid = SqlConfig.PID,
        service = {Configurable.class, DatabaseStatus.class})
@Designate(ocd = SqlConfig.class)
public final class SqlSource implements LocationSource, Configurable, DatabaseStatus, AutoCloseable {
    private static final String NAME = "sql";

    /** Below the places file, above plugins. */
    private static final int RANKING = 100;

    private final BundleContext context;
    private final Configured<Optional<SqlSettings>> configured;
    private volatile @Nullable Database database;
    private @Nullable ServiceRegistration<LocationSource> registration; // guarded by this

    /** A driver that is installed later restarts the component, so its URL is accepted then. */
    @Activate
    public SqlSource(
            BundleContext context,
            @Reference(name = "drivers", cardinality = AT_LEAST_ONE, policyOption = GREEDY)
                    List<DataSourceFactory> drivers) {
        this.context = context;
        this.configured = new Configured<>(SqlConfig.PID, SqlConfig.class, keys -> SqlSettings.of(keys, drivers));
    }

    /** Applies a configuration to new calls. With none that is usable, each call's report says why. */
    @Activate
    @Modified
    public synchronized void configure(Map<String, Object> properties) {
        configured.update(properties).ifPresent(settings -> replace(settings.map(Database::new)));
        register(database != null || configured.current().isEmpty());
    }

    @Deactivate
    @Override
    public synchronized void close() {
        register(false);
        replace(Optional.empty());
    }

    @Override
    public List<Place> places(Target caller, Inquiry inquiry) throws DatabaseException, InterruptedException {
        Database current = database;
        if (current == null) {
            throw new DatabaseException(withoutDatabase());
        }
        return current.places(caller, inquiry);
    }

    @Override
    public Optional<DatabaseCheck> latestCheck() {
        return Optional.ofNullable(database).map(Database::latestCheck);
    }

    /** A column that the query names wrongly is a fault of the configuration. */
    @Override
    public State configuration() {
        State state = configured.state();
        List<String> warnings = new ArrayList<>(state.warnings());
        Optional.ofNullable(database).map(Database::warnings).ifPresent(warnings::addAll);
        return new State(state.pid(), state.refusal(), state.usable(), warnings);
    }

    private String withoutDatabase() {
        return SqlConfig.PID + " has no usable configuration: "
                + configured.state().refusal().orElse("url is empty");
    }

    private void replace(Optional<Database> next) {
        Database old = database;
        database = next.orElse(null);
        if (old != null) {
            old.close();
        }
    }

    private void register(boolean wanted) {
        if (wanted && registration == null) {
            Map<String, Object> label = Map.of(LisSource.PREFIX_ + "name", NAME, Constants.SERVICE_RANKING, RANKING);
            registration = context.registerService(LocationSource.class, this, FrameworkUtil.asDictionary(label));
        } else if (!wanted && registration != null) {
            registration.unregister();
            registration = null;
        }
    }
}
