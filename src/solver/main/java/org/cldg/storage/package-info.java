/** Where the numbers of a field lie: in flat arrays, by chunk, row and SIMD lane. */
@NullMarked
package org.cldg.storage;

import org.jspecify.annotations.NullMarked;
