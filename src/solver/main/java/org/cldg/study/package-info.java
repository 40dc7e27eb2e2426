/**
 * Convergence studies. A {@link org.cldg.study.Study} lists runs of one problem; each gives a {@link
 * org.cldg.study.Row} with its errors, its observed order, and what limits it.
 */
@NullMarked
package org.cldg.study;

import org.jspecify.annotations.NullMarked;
