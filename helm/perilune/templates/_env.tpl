{{/* The environment of a service. Takes the root context and its name. */}}
{{- define "perilune.env" -}}
{{- $ := first . }}
{{- $name := last . }}
{{- $values := $.Values }}
{{- $graph := include "perilune.graph" $ | fromYaml }}
{{- $node := get $graph $name }}
{{- $env := dict "QUARKUS_HTTP_HOST" "0.0.0.0" "QUARKUS_HTTP_PORT" $node.http "QUARKUS_LOG_CONSOLE_JSON_ENABLED" "true" "QUARKUS_SHUTDOWN_DELAY" "8s" }}

{{- range $node.calls }}
{{- $_ := set $env (printf "PERILUNE_%s_ADDRESS" (upper .)) (printf "%s:%v" (include "perilune.name" (list $ .)) (get $graph .).grpc) }}
{{- end }}

{{- if $values.tls.servicesSecret }}
{{- $env = merge $env (dict "PERILUNE_SERVICES_CA" "/tls/services/ca.crt" "PERILUNE_SERVICES_CERTIFICATE" "/tls/services/tls.crt" "PERILUNE_SERVICES_KEY" "/tls/services/tls.key") }}
{{- end }}

{{- with $values.tracing.endpoint }}
{{- $env = merge $env (dict "QUARKUS_OTEL_SDK_DISABLED" "false" "QUARKUS_OTEL_EXPORTER_OTLP_ENDPOINT" .) }}
{{- end }}

{{- if eq $name "gateway" }}
{{- if not (include "perilune.authenticates" $) }}
{{- if not $values.auth.listenWithoutAuthentication }}
{{- fail "the gateway has no authentication: set auth.apiKeys, auth.namedKeys or auth.oidc, or auth.listenWithoutAuthentication=true" }}
{{- end }}
{{- $_ := set $env "PERILUNE_LISTEN_WITHOUT_AUTHENTICATION" "true" }}
{{- end }}
{{- with $values.auth.oidc.issuer }}
{{- $env = merge $env (dict "PERILUNE_AUTH_OIDC_ISSUER" . "PERILUNE_AUTH_OIDC_AUDIENCE" (required "auth.oidc.audience is needed with an issuer" $values.auth.oidc.audience)) }}
{{- range $key, $variable := dict "clientId" "CLIENT_ID" "rolesClaim" "ROLES_CLAIM" "shared" "SHARED" }}
{{- with get $values.auth.oidc $key }}
{{- $_ := set $env (print "PERILUNE_AUTH_OIDC_" $variable) . }}
{{- end }}
{{- end }}
{{- end }}
{{- with ($values.cors).origins }}
{{- $_ := set $env "PERILUNE_CORS_ORIGINS" (join "," .) }}
{{- end }}
{{- if $values.tls.gatewaySecret }}
{{- $env = merge $env (dict "PERILUNE_TLS_CERTIFICATE" "/tls/gateway/tls.crt" "PERILUNE_TLS_KEY" "/tls/gateway/tls.key" "QUARKUS_HTTP_INSECURE_REQUESTS" "disabled") }}
{{- end }}
{{- else }}
{{- $database := $values.database }}
{{- $url := printf "%s:5432/%s" (include "perilune.name" (list $ "postgresql")) $database.name }}
{{- with $database.external.host }}
{{- $url = printf "%s:%d/%s?sslmode=%s" . (int $database.external.port) $database.name $database.external.sslMode }}
{{- if $database.external.caSecret }}
{{- $url = print $url "&sslrootcert=/tls/database/ca.crt" }}
{{- else if hasPrefix "verify" $database.external.sslMode }}
{{- /* The driver would look in the home folder, which the images lack. */}}
{{- $url = print $url "&sslfactory=org.postgresql.ssl.DefaultJavaSSLFactory" }}
{{- end }}
{{- end }}
{{- $env = merge $env (dict "QUARKUS_GRPC_SERVER_PORT" $node.grpc "PERILUNE_DATABASE_URL" (print "jdbc:postgresql://" $url) "PERILUNE_DATABASE_USER" $database.user) }}
{{- /* Without mutual TLS, only the network policies keep others from calling it. */}}
{{- if not $values.tls.servicesSecret }}
{{- $_ := set $env "PERILUNE_LISTEN_WITHOUT_AUTHENTICATION" "true" }}
{{- end }}
{{- end }}

{{- range $kind, $usual := omit ($values.quotas | default dict) "owners" }}
{{- $entries := list (int $usual) }}
{{- range $owner, $its := $values.quotas.owners }}
{{- with get $its $kind }}
{{- $entries = append $entries (printf "%s=%d" $owner (int .)) }}
{{- end }}
{{- end }}
{{- $_ := set $env (print "PERILUNE_QUOTA_" (snakecase $kind | upper)) (join "," $entries) }}
{{- end }}

{{- if eq $name "estimator" }}
{{- $env = merge $env (dict "PERILUNE_FITS_AT_ONCE" (int $values.fits.atOnce) "PERILUNE_FITS_MOST" (int $values.fits.most) "PERILUNE_SHARDS_AT_ONCE" (int $values.fits.shardsAtOnce)) }}
{{- end }}

{{- range $key, $value := mergeOverwrite $env $values.env ((get $values.services $name).env | default dict) }}
- name: {{ $key }}
  value: {{ $value | toString | quote }}
{{- end }}
{{- if $node.stores }}
{{ include "perilune.secret" (list "PERILUNE_DATABASE_PASSWORD" $values.database.password) }}
{{- else }}
{{- range $variable, $secret := dict "PERILUNE_AUTH_API_KEYS" $values.auth.apiKeys "PERILUNE_AUTH_NAMED_KEYS" $values.auth.namedKeys }}
{{- if ($secret).name }}
{{ include "perilune.secret" (list $variable $secret) }}
{{- end }}
{{- end }}
{{- end }}
{{- end }}
