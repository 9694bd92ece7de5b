{{- /* Each pod takes connections only from those that call it. */}}
{{- if .Values.networkPolicy.enabled }}
{{- $graph := include "perilune.graph" . | fromYaml }}
{{- $targets := deepCopy $graph }}
{{- if not .Values.database.external.host }}
{{- $_ := set $targets "postgresql" (dict "grpc" 5432) }}
{{- end }}
{{- range $name, $node := $targets }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "perilune.metadata" (list $ $name) | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "perilune.selector" (list $ $name) | nindent 6 }}
  {{- $egress := $.Values.networkPolicy.egress | default dict }}
  policyTypes: [Ingress{{ if $egress.enabled }}, Egress{{ end }}]
  {{- if $egress.enabled }}
  egress:
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
    {{- range $callee, $its := $targets }}
    {{- if or (has $callee ($node.calls | default list)) (and $node.stores (eq $callee "postgresql")) }}
    - ports: [{ port: {{ $its.grpc }} }]
      to:
        - podSelector:
            matchLabels:
              {{- include "perilune.selector" (list $ $callee) | nindent 14 }}
    {{- end }}
    {{- end }}
    {{- if and $node.stores $.Values.database.external.host }}
    - ports: [{ port: {{ $.Values.database.external.port }} }]
    {{- end }}
    {{- range $egress.more }}
    - {{ toJson . }}
    {{- end }}
  {{- end }}
  ingress:
    - ports: [{ port: {{ $node.grpc }} }]
      {{- if ne $name "gateway" }}
      from:
        {{- range $caller, $its := $graph }}
        {{- if or (has $name $its.calls) (and (eq $name "postgresql") $its.stores) }}
        - podSelector:
            matchLabels:
              {{- include "perilune.selector" (list $ $caller) | nindent 14 }}
        {{- end }}
        {{- end }}
        {{- if and (eq $name "postgresql") ($.Values.backup).claim }}
        - podSelector:
            matchLabels:
              {{- include "perilune.selector" (list $ "backup") | nindent 14 }}
        {{- end }}
      {{- else if $.Values.networkPolicy.gatewayFrom }}
      from:
        - podSelector:
            matchLabels:
              {{- include "perilune.selector" (list $ "test") | nindent 14 }}
        {{- toYaml $.Values.networkPolicy.gatewayFrom | nindent 8 }}
      {{- end }}
    {{- if and $node.http $.Values.networkPolicy.metricsFrom }}
    - ports: [{ port: {{ $node.http }} }]
      from:
        {{- toYaml $.Values.networkPolicy.metricsFrom | nindent 8 }}
    {{- end }}
{{- end }}
{{- end }}
