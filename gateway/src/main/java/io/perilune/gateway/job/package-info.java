/** Job files: the YAML form of a request. */
@NullMarked
package io.perilune.gateway.job;

import org.jspecify.annotations.NullMarked;
