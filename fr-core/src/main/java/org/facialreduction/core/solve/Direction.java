package org.facialreduction.core.solve;

import org.facialreduction.core.cone.Blocks;

/** A solution of the Newton system, with x and z in the scaled coordinates, and how far it can be followed. */
@SuppressWarnings("ArrayRecordComponent")
record Direction(Blocks x, double[] y, Blocks z, Stride stride) {}
