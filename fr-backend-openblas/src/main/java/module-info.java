/** Provides the backend {@code openblas}. */
module org.facialreduction.backend.openblas {
    requires org.facialreduction.api;
    requires org.bytedeco.openblas;
    requires static org.jspecify;

    provides org.facialreduction.spi.BackendProvider with
            org.facialreduction.backend.openblas.OpenBlasProvider;
}
