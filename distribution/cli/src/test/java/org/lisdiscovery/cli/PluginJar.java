package org.lisdiscovery.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.lisdiscovery.api.source.AddressSource;

/** Writes a vendor's bundle: the source {@code acme}, which reports the address that its own PID gives it. */
final class PluginJar {
    static final String PID = "com.acme.router";

    private PluginJar() {}

    static Path write(Path file, Map<String, String> otherHeaders) throws IOException {
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version", "1.0",
                        "Bundle-ManifestVersion", "2",
                        "Bundle-SymbolicName", "com.acme",
                        "Import-Package", "org.lisdiscovery.api.source;version=\"[1.0,2)\"",
                        "Service-Component", "OSGI-INF/acme.xml")
                .forEach(manifest.getMainAttributes()::putValue);
        otherHeaders.forEach(manifest.getMainAttributes()::putValue);
        String component = """
                <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%s" activate="activate">
                  <property name="lis.source.name" value="acme"/>
                  <service><provide interface="%s"/></service>
                  <implementation class="%s"/>
                </scr:component>
                """.formatted(PID, AddressSource.class.getName(), AcmeSource.class.getName());
        String code = AcmeSource.class.getName().replace('.', '/') + ".class";

        Files.createDirectories(file.getParent());
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest);
                InputStream compiled = AcmeSource.class.getResourceAsStream("/" + code)) {
            jar.putNextEntry(new JarEntry("OSGI-INF/acme.xml"));
            jar.write(component.getBytes(StandardCharsets.UTF_8));
            jar.putNextEntry(new JarEntry(code));
            compiled.transferTo(jar);
        }
        return file;
    }
}
