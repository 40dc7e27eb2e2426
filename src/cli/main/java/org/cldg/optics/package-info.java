/** Translates a pulse and its fibres into a plain case, with x in ps, t in m and |u|² in W. */
@NullMarked
package org.cldg.optics;

import org.jspecify.annotations.NullMarked;
