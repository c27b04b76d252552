/** The certificate checker. Programs reach it through {@code FacialReduction.verify}. */
@SuppressWarnings("module") // fr-core is compiled later
module org.facialreduction.check {
    requires transitive org.facialreduction.api;
    requires static org.jspecify;

    exports org.facialreduction.check to
            org.facialreduction.core;
}
