/** Provides the backend {@code ojalgo}. */
module org.facialreduction.backend.ojalgo {
    requires org.facialreduction.api;
    requires ojalgo;
    requires static org.jspecify;

    provides org.facialreduction.spi.BackendProvider with
            org.facialreduction.backend.ojalgo.OjAlgoProvider;
}
