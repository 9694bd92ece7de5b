/** What is reported of a solution: estimates, residuals and their statistics. */
@NullMarked
package io.perilune.estimator.solution;

import org.jspecify.annotations.NullMarked;
