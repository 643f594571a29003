package org.lisdiscovery.testkit;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.Inquiry;

/** Stands in for the locator when a test calls a source, and keeps what the source noted. */
public final class TestInquiry implements Inquiry {
    private final Deadline deadline;
    private final List<Step> notes = new CopyOnWriteArrayList<>();

    /** Creates an inquiry whose deadline lies {@code limit} from now. */
    public TestInquiry(Duration limit) {
        deadline = Deadline.after(limit);
    }

    @Override
    public Deadline deadline() {
        return deadline;
    }

    @Override
    public void note(String subject, Step.Status status, String result) {
        notes.add(new Step("source", subject, status, result));
    }

    /** Returns the source's notes, in order. */
    public List<Step> notes() {
        return List.copyOf(notes);
    }
}
