/** Equally spaced points on a ring, the transform to their waves, and tables over either. */
@NullMarked
package org.cldg.fourier.grid;

import org.jspecify.annotations.NullMarked;
