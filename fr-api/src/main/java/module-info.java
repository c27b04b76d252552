/** The types that fr's modules exchange, and the matrix SPI that a backend implements. */
module org.facialreduction.api {
    requires static org.jspecify;

    exports org.facialreduction.api;
    exports org.facialreduction.spi;
}
