/** The discretisation in space: gradient, nonlinear term, resolvent, projections and invariants. */
@NullMarked
package org.cldg.dg.space;

import org.jspecify.annotations.NullMarked;
