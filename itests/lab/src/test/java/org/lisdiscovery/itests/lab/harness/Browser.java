package org.lisdiscovery.itests.lab.harness;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Headless Chromium on a host of the lab. WebDriver is spoken through curl, as this JVM is outside that network. */
public final class Browser {
    private static final int PORT = 9515;
    private static final List<String> OPTIONS = List.of(
            "--headless",
            // The lab runs as root, and so Chromium will not start with its sandbox.
            "--no-sandbox",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--disable-lcd-text",
            "--hide-scrollbars");

    private final Host host;
    private final String session;

    /** Starts it. It ends with the lab. */
    public Browser(Host host) {
        this.host = host;
        String home = Io.directory(host.lab().file("chromium")).toString();
        host.with("TMPDIR=" + home).serve(PORT, List.of("chromedriver", "--port=" + PORT));
        Map<String, ?> wanted = Map.of(
                "goog:chromeOptions", Map.of("args", Host.join(OPTIONS, "--user-data-dir=" + home + "/profile")),
                "goog:loggingPrefs", Map.of("browser", "ALL"),
                "timeouts", Map.of("implicit", Waits.LIMIT.toMillis() / 2));
        JsonElement created = post("/session", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
        session = "/session/" + created.getAsJsonObject().get("sessionId").getAsString();
    }

    public void open(String url) {
        post(session + "/url", Map.of("url", url));
    }

    /** Sets the size of the page, and {@code light} or {@code dark}. */
    public void emulate(int width, int height, String scheme) {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        devTools(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    /** Replaces what is in a field, and presses Enter. Like all that take a selector, it waits for a match. */
    public void enter(String selector, String text) {
        String field = element(selector);
        post(field + "/clear", Map.of());
        post(field + "/value", Map.of("text", text + "\n"));
    }

    public void click(String selector) {
        post(element(selector) + "/click", Map.of());
    }

    /** Returns the text that a person sees in an element. */
    public String text(String selector) {
        return call(element(selector) + "/text").getAsString();
    }

    /** Returns the value of a JavaScript expression, as JSON. */
    public JsonElement evaluate(String expression) {
        return post(session + "/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
    }

    /** Returns what the console has said since the last time, such as errors and breaches of the security policy. */
    public List<String> console() {
        return post(session + "/se/log", Map.of("type", "browser")).getAsJsonArray().asList().stream()
                .map(entry -> entry.getAsJsonObject().get("message").getAsString())
                .toList();
    }

    /** Leaves a picture among the lab's logs. */
    public void screenshot(String name) {
        byte[] png = Base64.getDecoder().decode(call(session + "/screenshot").getAsString());
        Io.unchecked(() -> Files.write(host.lab().logs().directory().resolve(name), png));
    }

    private void devTools(String command, Map<String, ?> parameters) {
        post(session + "/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    private String element(String selector) {
        JsonElement found = post(session + "/element", Map.of("using", "css selector", "value", selector));
        return session + "/element/"
                + found.getAsJsonObject().asMap().values().iterator().next().getAsString();
    }

    private JsonElement post(String path, Map<String, ?> body) {
        return call(path, "--json", new Gson().toJson(body));
    }

    private JsonElement call(String path, String... options) {
        List<String> curl = List.of("curl", "--silent", "--fail-with-body", "http://127.0.0.1:" + PORT + path);
        return JsonParser.parseString(host.start(Host.join(curl, options)).succeed())
                .getAsJsonObject()
                .get("value");
    }
}
