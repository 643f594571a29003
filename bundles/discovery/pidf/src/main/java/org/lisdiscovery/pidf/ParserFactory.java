package org.lisdiscovery.pidf;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import com.ctc.wstx.util.SymbolTable;

/** Makes Woodstox's parsers for untrusted documents. */
final class ParserFactory extends WstxInputFactory {
    /** Each namespace declaration lengthens the search for every prefix below it. */
    private static final int MAX_ATTRIBUTES = 100;

    private final int rememberedNames;

    ParserFactory(int rememberedNames) {
        this.rememberedNames = rememberedNames;
        setProperty(SUPPORT_DTD, false);
        setProperty(IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        setProperty(IS_COALESCING, true);
        // A lazy parser would throw unchecked exceptions that quote the document.
        setProperty(P_LAZY_PARSING, false);
        setProperty(WstxInputProperties.P_MAX_ATTRIBUTES_PER_ELEMENT, MAX_ATTRIBUTES);
    }

    /** All factories share one table of names, which never shrinks. A stranger's names would slow every document. */
    @Override
    public synchronized void updateSymbolTable(SymbolTable names) {
        if (names.size() <= rememberedNames) {
            super.updateSymbolTable(names);
        }
    }
}
