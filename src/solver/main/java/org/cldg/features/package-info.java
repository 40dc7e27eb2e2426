/** Searches the data and the terms for what a resolution could miss: jumps, thin features and short pulses. */
@NullMarked
package org.cldg.features;

import org.jspecify.annotations.NullMarked;
