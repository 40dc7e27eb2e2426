/**
 * Pulses, spectra and tables of dispersion as instruments write them. A {@link org.cldg.optics.measured.Legend} says what the columns of
 * a file hold, and the readers turn those into samples in ps, m and W.
 */
@NullMarked
package org.cldg.optics.measured;

import org.jspecify.annotations.NullMarked;
