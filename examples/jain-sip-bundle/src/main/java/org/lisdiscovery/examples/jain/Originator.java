package org.lisdiscovery.examples.jain;

import javax.sip.Dialog;
import javax.sip.RequestEvent;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Role;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An alarm button: running it calls for help from this host. It has no media. */
@Component(immediate = true, configurationPid = "example.originator", configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class Originator implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Originator.class);

    private final Locations locations;
    private final Stack stack;

    @Activate
    public Originator(@Reference Locations locations, Addresses config) throws Exception {
        this.locations = locations;
        this.stack = new Stack(config, true, this::received);
        stack.start();
    }

    @Deactivate
    void stop() {
        stack.stop();
    }

    @Override
    public void run() {
        stack.run(() -> {
            Request invite = stack.invite("sip:alarm@example.com", "urn:service:sos");
            new OutgoingInvite(stack, Role.ORIGINATOR, Originator::answered)
                    .start(locations, invite, Target.thisHost());
        });
    }

    private static void answered(Response response, @Nullable Dialog dialog) throws Exception {
        LOG.info("The call for help got {}", response.getStatusCode());
        if (dialog != null && response.getStatusCode() == Response.OK) {
            dialog.sendAck(dialog.createAck(dialog.getLocalSeqNumber()));
        }
    }

    private void received(RequestEvent event) throws Exception {
        String method = event.getRequest().getMethod();
        if (!method.equals(Request.ACK)) {
            stack.reply(stack.transaction(event), method.equals(Request.BYE) ? Response.OK : Response.NOT_IMPLEMENTED);
        }
    }
}
