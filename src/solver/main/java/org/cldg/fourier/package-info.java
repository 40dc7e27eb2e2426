/** The Fourier method: runs on a given grid, and passes that choose theirs. */
@NullMarked
package org.cldg.fourier;

import org.jspecify.annotations.NullMarked;
