{{- if (.Values.serviceMonitor).enabled }}
{{- range $name, $node := include "perilune.graph" . | fromYaml }}
{{- $gateway := eq $name "gateway" }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "perilune.metadata" (list $ $name) | nindent 2 }}
    {{- with $.Values.serviceMonitor.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "perilune.selector" (list $ $name) | nindent 6 }}
  endpoints:
    - port: http
      path: /q/metrics
      {{- if and $gateway (include "perilune.authenticates" $) }}
      authorization:
        credentials:
          name: {{ required "serviceMonitor.credential is needed, since the gateway asks for one" $.Values.serviceMonitor.credential.name | quote }}
          key: {{ $.Values.serviceMonitor.credential.key | quote }}
      {{- end }}
      {{- if and $gateway $.Values.tls.gatewaySecret }}
      scheme: https
      tlsConfig:
        serverName: {{ include "perilune.name" (list $ $name) }}
        ca: { secret: { name: {{ $.Values.tls.gatewaySecret | quote }}, key: ca.crt } }
      {{- end }}
{{- end }}
{{- end }}
