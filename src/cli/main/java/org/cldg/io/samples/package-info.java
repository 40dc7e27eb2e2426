/** Reads tables of samples as people and instruments write them, and interpolates them. */
@NullMarked
package org.cldg.io.samples;

import org.jspecify.annotations.NullMarked;
