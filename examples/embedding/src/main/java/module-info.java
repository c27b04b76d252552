/** Names no backend: fr finds whichever is on the module path. */
module example {
    requires org.facialreduction.core;
}
