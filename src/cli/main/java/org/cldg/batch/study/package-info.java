/** Convergence studies of case files, kept in a folder so that they can be continued or shared among processes. */
@NullMarked
package org.cldg.batch.study;

import org.jspecify.annotations.NullMarked;
