/** The mesh as the kernels see it: the linear term, gradients, projections and values at points. */
@NullMarked
package org.cldg.dg.space;

import org.jspecify.annotations.NullMarked;
