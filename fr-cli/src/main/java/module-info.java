/** The {@code fr} command. It exports nothing, and finds its backends at run time. */
module org.facialreduction.cli {
    requires com.fasterxml.jackson.core;
    requires info.picocli;
    requires jdk.unsupported; // for Ctrl-C
    requires org.facialreduction.core;
    requires org.facialreduction.io;
    requires static org.jspecify;
}
