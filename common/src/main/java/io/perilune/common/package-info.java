/** What every service shares: parameters, limits, the checks and the error for bad input, and running work on all cores. */
@NullMarked
package io.perilune.common;

import org.jspecify.annotations.NullMarked;
