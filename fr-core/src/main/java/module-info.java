/** Facial reduction, the paper's path, the certificate checker and the generators, on any backend. */
module org.facialreduction.core {
    requires transitive org.facialreduction.api;
    requires static org.jspecify;

    exports org.facialreduction.core;

    uses org.facialreduction.spi.BackendProvider;
}
