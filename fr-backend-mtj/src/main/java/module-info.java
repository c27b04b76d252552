/** Provides the backend {@code mtj}. */
module org.facialreduction.backend.mtj {
    requires org.facialreduction.api;
    requires mtj;
    requires core;
    requires arpack.combined.all;
    requires java.logging;
    requires static org.jspecify;

    provides org.facialreduction.spi.BackendProvider with
            org.facialreduction.backend.mtj.MtjProvider;
}
