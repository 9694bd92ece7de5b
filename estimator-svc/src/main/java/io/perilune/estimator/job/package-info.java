/** Reads a job's message: its parameters, priors and solver, and what a solution changes in it. */
@NullMarked
package io.perilune.estimator.job;

import org.jspecify.annotations.NullMarked;
