/** File formats for problems, solutions and certificates. */
@SuppressWarnings("module") // the command is built after this module
module org.facialreduction.io {
    requires transitive org.facialreduction.api;
    requires com.fasterxml.jackson.core;
    requires jdk.unsupported; // for mfl-core, which as an automatic module cannot say so itself
    requires us.hebi.matlab.mat.mfl.core;
    requires static org.jspecify;

    exports org.facialreduction.io;
    exports org.facialreduction.io.atomic to
            org.facialreduction.cli;
}
