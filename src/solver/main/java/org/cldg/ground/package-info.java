/** Stationary states: descent to the least energy, and continuation from the linear modes to states with nodes. */
@NullMarked
package org.cldg.ground;

import org.jspecify.annotations.NullMarked;
