package org.lisdiscovery.sip.jain.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import javax.sip.address.AddressFactory;
import javax.sip.header.HeaderFactory;
import javax.sip.message.Request;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.sip.jain.JainEmergencyCalls;
import org.lisdiscovery.sip.jain.OutgoingRequest;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;

/** Converts between JAIN-SIP and {@link EmergencyCalls}, which makes every decision. */
@Component
public final class JainAdapter implements JainEmergencyCalls {
    private static final Logger LOG = Logs.getLogger(JainAdapter.class);

    private final EmergencyCalls calls;
    private final Editor.Source editors;

    @Activate
    public JainAdapter(@Reference(name = "emergencyCalls") EmergencyCalls calls) {
        this(calls, Editor::ofSipFactory);
    }

    private JainAdapter(EmergencyCalls calls, Editor.Source editors) {
        this.calls = calls;
        this.editors = editors;
    }

    @Override
    public JainEmergencyCalls withFactories(HeaderFactory headers, AddressFactory addresses) {
        Editor editor = new Editor(headers, addresses);
        return new JainAdapter(calls, () -> editor);
    }

    @Override
    public CompletionStage<OutgoingRequest> locate(Request request, Role role, Target source) {
        try {
            if (!calls.isEmergency(NeutralForm.addressing(request), source)) {
                return CompletableFuture.completedFuture(new Unamended(request, Optional.empty()));
            }
            Amended.Origin origin = new Amended.Origin((Request) request.clone(), role, editors);
            return calls.locate(NeutralForm.of(origin.request()), role, source)
                    .thenApply(amendment -> origin.amend(amendment, request))
                    .exceptionally(failure -> failed(request, source, failure));
        } catch (RuntimeException | LinkageError e) {
            return CompletableFuture.completedFuture(failed(request, source, e));
        }
    }

    @Override
    public void registered(Request register, Target source) {
        registered(register, source, Duration.ZERO);
    }

    @Override
    public void registered(Request register, Target source, Duration granted) {
        try {
            calls.registered(NeutralForm.of(register), source, granted);
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("A registration starts no discovery: {}", e.getClass().getName());
        }
    }

    private static OutgoingRequest failed(Request request, Target source, Throwable failure) {
        return Unamended.after(
                failure,
                request,
                Optional.of(Report.builder(source, Outcome.NOT_TRIED).build()));
    }
}
