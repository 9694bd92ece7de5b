/** What every request to the gateway passes first: who may come in, and when the caller has gone. */
@NullMarked
package io.perilune.gateway.http;

import org.jspecify.annotations.NullMarked;
