/** Units as people type them, and the carrier that turns wavenumbers into wavelengths. */
@NullMarked
package org.cldg.optics.unit;

import org.jspecify.annotations.NullMarked;
