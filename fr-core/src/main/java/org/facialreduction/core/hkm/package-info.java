/**
 * Interior-point steps in the direction of Helmberg, Kojima and Monteiro, for large matrices with sparse data. Z stays as
 * sparse as the data, and a step takes two dense products and no eigenvectors: a third of one in Nesterov-Todd scaling.
 * It loses digits sooner, and says so; its callers then go on in that scaling.
 */
@NullMarked
package org.facialreduction.core.hkm;

import org.jspecify.annotations.NullMarked;
