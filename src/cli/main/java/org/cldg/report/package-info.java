/** Figures and tables. They know nothing of the solver, and come out the same in every locale. */
@NullMarked
package org.cldg.report;

import org.jspecify.annotations.NullMarked;
