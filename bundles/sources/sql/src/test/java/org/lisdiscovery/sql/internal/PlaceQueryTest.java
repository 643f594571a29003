package org.lisdiscovery.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.lisdiscovery.sql.internal.PlaceQuery.Parameter.ADDRESS;
import static org.lisdiscovery.sql.internal.PlaceQuery.Parameter.PORT;
import static org.lisdiscovery.sql.internal.PlaceQuery.Parameter.TRANSPORT;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlaceQueryTest {
    @Test
    void namesBecomeQuestionMarksInOrder() {
        PlaceQuery query = PlaceQuery.parse("SELECT f(:Port,:address::inet) WHERE a=:address AND t=:transport ; ");

        assertThat(query.sql()).isEqualTo("SELECT f(?,?::inet) WHERE a=? AND t=? ");
        assertThat(query.parameters()).containsExactly(PORT, ADDRESS, ADDRESS, TRANSPORT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "':port; -- ?'",
                "'it''s :port'",
                "E'it\\'s :port'",
                "'C:\\'",
                "\"a:port\"",
                "`a:port`",
                "$$ it's :port $$",
                "$a$ $$ :port $a$",
                "/* it's :port; */",
                "x::port",
                "'2001:db8::abc'::inet",
                "list[1:port]",
                "tags ?? 'a'",
                "a - -1"
            })
    void whatOnlyLooksLikeAParameterIsLeftAlone(String text) {
        PlaceQuery query = PlaceQuery.parse("SELECT " + text + " WHERE a = :address");

        assertThat(query.sql()).isEqualTo("SELECT " + text + " WHERE a = ?");
        assertThat(query.parameters()).containsExactly(ADDRESS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ~~                                       | it is missing
            SELECT name FROM t                       | does not use :address
            SELECT name FROM t WHERE a = ':address'  | does not use :address
            SELECT name FROM t WHERE a = :adress     | ':adress' is no parameter
            SELECT name FROM t WHERE a = ?           | in place of '?'
            SELECT :address; COMMIT; DELETE FROM t   | one statement
            SELECT :address -- open AND stop IS NULL | use /* and */
            SELECT :address, 'open                   | the ' at character 18 is never closed
            SELECT :address /* open                  | never closed
            """)
    void aFaultIsNamed(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PlaceQuery.parse(text))
                .withMessageContaining(cause);
    }
}
