/** The loops of the Fourier method. A row is one slot: eight neighbouring points, or eight waves. A real operand is packed, eight numbers to a row. */
@NullMarked
package org.cldg.fourier.kernel;

import org.jspecify.annotations.NullMarked;
