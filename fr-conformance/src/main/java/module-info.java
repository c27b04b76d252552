/** The properties that hold a backend to the SPI's contract and to the mathematics. */
module org.facialreduction.conformance {
    requires transitive org.facialreduction.core;
    requires transitive net.jqwik.api;
    requires org.assertj.core;
    requires static org.jspecify;

    exports org.facialreduction.conformance;

    opens org.facialreduction.conformance; // for jqwik to call the properties
}
