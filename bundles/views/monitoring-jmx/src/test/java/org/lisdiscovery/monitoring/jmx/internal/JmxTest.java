package org.lisdiscovery.monitoring.jmx.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.Map;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.OpenType;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.status.internal.CallRecorder;
import org.lisdiscovery.status.internal.StatusService;

class JmxTest {
    private final MBeanServer server = ManagementFactory.getPlatformMBeanServer();

    @Test
    void theBeanAnswersInOpenTypesWhileTheLocatorIsAway() throws JMException {
        ObjectName name = new ObjectName("org.lisdiscovery:type=Status");
        CallRecorder recorder = new CallRecorder(Map.of());
        Report report = Report.builder(Target.thisHost(), Outcome.NOT_TRIED)
                .advice("Start it.")
                .build();
        recorder.handled(new EmergencyCall(Instant.now(), "id", "911", false, "", Carries.NONE, report));
        JmxComponent component = new JmxComponent(new StatusService(recorder));

        for (MBeanAttributeInfo attribute : server.getMBeanInfo(name).getAttributes()) {
            OpenType<?> type = (OpenType<?>) attribute.getDescriptor().getFieldValue("openType");
            assertThat(server.getAttribute(name, attribute.getName())).matches(type::isValue);
            assertThat(attribute.isWritable()).isFalse();
        }
        assertThat(server.getAttribute(name, "Health")).isEqualTo("critical");
        assertThat(server.getAttribute(name, "CallsWithoutLocation")).isEqualTo(1L);
        assertThat(server.getAttribute(name, "HostLocationAgeSeconds")).isEqualTo(-1L);
        CompositeData call = ((CompositeData[]) server.getAttribute(name, "RecentCalls"))[0];
        assertThat(call.getAll(new String[] {"caller", "carries", "outcome", "reason"}))
                .containsExactly("this host", "none", "not-tried", "Start it.");
        assertThatThrownBy(
                        () -> server.invoke(name, "locate", new Object[] {""}, new String[] {String.class.getName()}))
                .hasRootCauseMessage("the locator is not running");

        component.close();
        assertThat(server.isRegistered(name)).isFalse();
    }
}
