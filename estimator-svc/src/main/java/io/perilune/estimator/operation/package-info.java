/** The life of a fit and of an upload: accepted, stored, run, followed and deleted. */
@NullMarked
package io.perilune.estimator.operation;

import org.jspecify.annotations.NullMarked;
