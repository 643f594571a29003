package org.lisdiscovery.sql.internal;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.osgi.service.jdbc.DataSourceFactory;

/**
 * {@link SqlConfig}, checked.
 *
 * @param server the URL without its options, for reports
 * @param dataSource opens connections with the login; it has opened none yet
 */
record SqlSettings(String server, DataSource dataSource, PlaceQuery query, int connections, Duration queryTime) {
    /** Drivers quote their URL in errors and in their logs. */
    private static final Pattern SECRET_IN_URL = Pattern.compile("(?i)[?&;:(,](?:password|pwd)\\s*=|[:/][^/?;:@]+@");

    /** Returns nothing while no database is named. */
    static Optional<SqlSettings> of(SqlConfig keys, List<DataSourceFactory> drivers) {
        int connections = Settings.inRange("connections", keys.connections(), 1, 32);
        Duration queryTime = Settings.seconds("query.seconds", keys.query_seconds(), 1, 60);
        String url = keys.url();
        if (url.isEmpty()) {
            return Optional.empty();
        }
        if (SECRET_IN_URL.matcher(url).find()) {
            throw new BadSettingException("url", "it holds a login; move that to the keys user and password");
        }
        DataSource dataSource = dataSource(url, driverProperties(keys), drivers);
        PlaceQuery query = Settings.parse("query", keys.query(), PlaceQuery::parse);
        return Optional.of(new SqlSettings(url.split("[?;]", 2)[0], dataSource, query, connections, queryTime));
    }

    /** A data source may show its password. */
    @Override
    public String toString() {
        return server;
    }

    private static DataSource dataSource(String url, Properties properties, List<DataSourceFactory> drivers) {
        for (DataSourceFactory driver : drivers) {
            try {
                if (driver.createDriver(new Properties()).acceptsURL(url)) {
                    return driver.createDataSource(properties);
                }
            } catch (SQLException | IllegalArgumentException e) {
                // The driver's message may quote the login.
                throw new BadSettingException("url", "the driver refuses it or one of its options");
            }
        }
        throw new BadSettingException(
                "url", "no installed driver accepts it; PostgreSQL's takes jdbc:postgresql://HOST:PORT/DATABASE");
    }

    private static Properties driverProperties(SqlConfig keys) {
        Properties properties = new Properties();
        properties.setProperty(DataSourceFactory.JDBC_URL, keys.url());
        if (!keys.user().isEmpty()) {
            properties.setProperty(DataSourceFactory.JDBC_USER, keys.user());
        }
        Settings.secret("password", keys.password(), keys.password_file())
                .ifPresent(password -> properties.setProperty(DataSourceFactory.JDBC_PASSWORD, password));
        if (keys.url().startsWith("jdbc:postgresql:")) {
            // The server then reads :address as the query needs it: as inet, or as text.
            properties.setProperty("stringtype", "unspecified");
            // A login that hangs would otherwise keep its thread and its socket for ever.
            properties.setProperty("socketTimeout", "10");
            // A query ends only after its cancellation, which by default waits ten seconds for a frozen server.
            properties.setProperty("cancelSignalTimeout", "1");
            properties.setProperty("maxResultBuffer", "1M");
            properties.setProperty("ApplicationName", "lis-discovery");
            properties.keySet().removeIf(name -> keys.url().matches(".*[?&]" + name + "=.*"));
        }
        return properties;
    }
}
