/** File formats for problems, solutions and certificates. */
module org.facialreduction.io {
    requires transitive org.facialreduction.api;
    requires com.fasterxml.jackson.core;
    requires jdk.unsupported; // for mfl-core, which as an automatic module cannot say so itself
    requires us.hebi.matlab.mat.mfl.core;
    requires static org.jspecify;

    exports org.facialreduction.io;
}
