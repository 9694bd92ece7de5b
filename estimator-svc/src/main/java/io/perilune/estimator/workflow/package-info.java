/** The work that calls the services below: fitting, updating, simulating and predicting. */
@NullMarked
package io.perilune.estimator.workflow;

import org.jspecify.annotations.NullMarked;
