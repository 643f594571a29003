package org.lisdiscovery.status.internal;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.lisdiscovery.spi.PhoneSurvey.Census;
import org.lisdiscovery.spi.PhoneSurvey.RowToAdd;
import org.lisdiscovery.spi.PhoneSurvey.UnlocatedPhone;
import org.lisdiscovery.status.PhoneList;

/** Puts the survey of registered phones into the words that all views share. */
final class PhoneLists {
    private static final String KEY = "survey.phones in org.lisdiscovery.sip";

    static final PhoneList OFF = new PhoneList(
            false, 0, 0, 0, false, "No phone is checked: " + KEY + " is 0, or lis-sip is not running.", List.of());

    private PhoneLists() {}

    static PhoneList of(Census census) {
        int unlocated = census.onlyDefault() + census.withoutLocation();
        return new PhoneList(
                true,
                census.registered(),
                unlocated,
                census.unchecked(),
                census.incomplete(),
                summary(census, unlocated),
                census.unlocated().stream().map(PhoneLists::entry).toList());
    }

    private static String summary(Census census, int unlocated) {
        StringBuilder text = new StringBuilder(
                census.registered() == 0
                        ? "No phone has registered through this server. Those that register with a PBX in front of it"
                                + " cannot be seen."
                        : unlocated + " of " + census.registered() + " registered "
                                + (census.registered() == 1 ? "phone" : "phones") + " would not be found.");
        if (census.unchecked() > 0) {
            text.append(" Not checked yet: ").append(census.unchecked()).append('.');
        }
        if (census.unlisted() > 0) {
            text.append(" The list is cut short after ")
                    .append(census.unlocated().size())
                    .append('.');
        }
        if (census.incomplete()) {
            text.append(" There was no room for further phones, which are not counted: see " + KEY + ".");
        }
        return text.toString();
    }

    private static PhoneList.Entry entry(UnlocatedPhone phone) {
        return new PhoneList.Entry(
                Wording.line(phone.user()),
                phone.address(),
                Wording.line(phone.userAgent()),
                phone.expires(),
                Wording.of(phone.carries()),
                Wording.line(phone.reason()),
                phone.row().map(RowToAdd::header).map(PhoneLists::printable),
                phone.row().map(RowToAdd::line));
    }

    /** A tab may be the file's separator. */
    private static String printable(String header) {
        return Stream.of(header.split("\t", -1)).map(Wording::line).collect(joining("\t"));
    }
}
