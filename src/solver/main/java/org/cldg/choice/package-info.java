/** Chooses between the methods. */
@NullMarked
package org.cldg.choice;

import org.jspecify.annotations.NullMarked;
