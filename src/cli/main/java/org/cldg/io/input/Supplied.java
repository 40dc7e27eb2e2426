package org.cldg.io.input;

/** A value of a key that has no text, because a calling program holds it in memory. */
sealed interface Supplied permits SuppliedFunction, SuppliedSamples {}
