/** Stationary states: descent to the least energy, continuation to states with nodes, and the count of levels that checks both. */
@NullMarked
package org.cldg.dg.ground;

import org.jspecify.annotations.NullMarked;
