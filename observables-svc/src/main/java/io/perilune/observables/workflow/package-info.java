/** Answers each request: it maps the messages to and from the plain packages, and keeps what must be stored. */
@NullMarked
package io.perilune.observables.workflow;

import org.jspecify.annotations.NullMarked;
