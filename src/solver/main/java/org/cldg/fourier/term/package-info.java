/** The terms of the equations on one grid, and a solution there. */
@NullMarked
package org.cldg.fourier.term;

import org.jspecify.annotations.NullMarked;
