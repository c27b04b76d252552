/** Facial reduction, the paper's path, the solver and the generators, on any backend. */
module org.facialreduction.core {
    requires transitive org.facialreduction.api;
    requires org.facialreduction.check;
    requires static org.jspecify;

    exports org.facialreduction.core;
    exports org.facialreduction.core.generate;
    exports org.facialreduction.core.paper;

    uses org.facialreduction.spi.BackendProvider;
}
