/** Provides the backend {@code ejml}. */
module org.facialreduction.backend.ejml {
    requires org.facialreduction.api;
    requires ejml.core;
    requires ejml.ddense;
    requires static org.jspecify;

    provides org.facialreduction.spi.BackendProvider with
            org.facialreduction.backend.ejml.EjmlProvider;
}
