/** The integrator, and the equations of motion with their variational equations. */
@NullMarked
package io.perilune.ephemeris.integration;

import org.jspecify.annotations.NullMarked;
