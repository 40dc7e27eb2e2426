/** One step on a grid, by splitting or by a Runge–Kutta method in the interaction picture. */
@NullMarked
package org.cldg.fourier.step;

import org.jspecify.annotations.NullMarked;
