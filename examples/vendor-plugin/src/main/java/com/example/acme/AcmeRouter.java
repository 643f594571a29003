package com.example.acme;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.api.source.LisSource;
import org.lisdiscovery.api.source.Proximity;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Reads the line {@code wan_ip=203.0.113.7} from the router's status page. */
@Component(configurationPid = "com.example.acme")
@Designate(ocd = AcmeRouter.Config.class)
@LisSource(name = "acme", proximity = Proximity.GATEWAY)
public final class AcmeRouter implements AddressSource {
    private static final int MAX_PAGE_BYTES = 64 * 1024;
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    /** Matches only an address, because InetAddress would look anything else up in the DNS. */
    private static final Pattern WAN_IP = Pattern.compile("(?m)^wan_ip=(" + OCTET + "(?:\\." + OCTET + "){3})$");

    private final String statusUrl;

    /** The keys of {@code com.example.acme.cfg}. */
    @ObjectClassDefinition(name = "Acme router")
    public @interface Config {
        @AttributeDefinition(name = "Status page", description = "Its URL, such as http://192.168.1.1/status.txt")
        String status_url() default "";
    }

    /** A change of configuration makes a new instance. */
    @Activate
    public AcmeRouter(Config config) {
        this(config.status_url());
    }

    AcmeRouter(String statusUrl) {
        this.statusUrl = statusUrl.strip();
    }

    @Override
    public List<HostAddress> addresses(Inquiry inquiry) throws IOException {
        if (statusUrl.isEmpty()) {
            inquiry.note("router", Step.Status.SKIPPED, "status.url is not set in com.example.acme");
            return List.of();
        }
        URL url = new URL(statusUrl);
        Matcher wan = WAN_IP.matcher(fetch(url, inquiry.deadline()));
        if (!wan.find() || wan.group(1).equals("0.0.0.0")) {
            inquiry.note(url.getHost(), Step.Status.ABSENT, "the status page shows no WAN address");
            return List.of();
        }
        return List.of(HostAddress.of(InetAddress.getByName(wan.group(1))));
    }

    private static String fetch(URL url, Deadline deadline) throws IOException {
        if (!(url.openConnection(Proxy.NO_PROXY) instanceof HttpURLConnection router)) {
            throw new IOException("status.url must start with http:// or https://");
        }
        // An interrupt does not end a blocked socket, so the deadline becomes its timeouts.
        router.setConnectTimeout(deadline.timeoutMillis());
        router.setReadTimeout(deadline.timeoutMillis());
        router.setInstanceFollowRedirects(false);
        try {
            if (router.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new IOException("the router answered HTTP " + router.getResponseCode());
            }
            try (InputStream page = router.getInputStream()) {
                return new String(page.readNBytes(MAX_PAGE_BYTES), StandardCharsets.UTF_8);
            }
        } finally {
            router.disconnect();
        }
    }
}
