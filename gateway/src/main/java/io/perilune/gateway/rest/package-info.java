/** The REST side of the gateway. Its bodies are the JSON forms of the contracts' messages. */
@NullMarked
package io.perilune.gateway.rest;

import org.jspecify.annotations.NullMarked;
