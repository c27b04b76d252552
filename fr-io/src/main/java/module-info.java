/** File formats for problems, solutions and certificates. */
@SuppressWarnings("module") // the command is built after this module
module org.facialreduction.io {
    requires transitive org.facialreduction.api;
    requires com.fasterxml.jackson.core;
    requires static org.jspecify;

    exports org.facialreduction.io;
    exports org.facialreduction.io.atomic to
            org.facialreduction.cli;
}
