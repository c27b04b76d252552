/** The properties that hold a backend to the SPI's contract and to the mathematics. It is open for jqwik to call them. */
open module org.facialreduction.conformance {
    requires transitive org.facialreduction.core;
    requires transitive net.jqwik.api;
    requires org.assertj.core;
    requires static org.jspecify;

    exports org.facialreduction.conformance;
}
