/** The inverse of the linear part of a step, by eliminating cells, then lanes, then the ring of lanes. */
@NullMarked
package org.cldg.dg.resolvent;

import org.jspecify.annotations.NullMarked;
