{{/* A value that the first release lacked is read as in (.Values.backup).claim, since an upgrade with --reuse-values has no default for it. */}}

{{/* Each service: its gRPC port, the port of its health and metrics, and whom it calls. */}}
{{- define "perilune.graph" -}}
timescale: { grpc: 9101, http: 9201, calls: [], stores: true }
ephemeris: { grpc: 9102, http: 9202, calls: [timescale], stores: true }
observables: { grpc: 9103, http: 9203, calls: [timescale, ephemeris], stores: true }
estimator: { grpc: 9104, http: 9204, calls: [timescale, ephemeris, observables], stores: true }
gateway: { grpc: 8080, http: 8080, calls: [timescale, ephemeris, observables, estimator], stores: false }
{{- end }}

{{/* These take a list of the root context and a component's name. */}}
{{- define "perilune.name" -}}
{{- /* A Service's name starts with a letter, and has no dot. */ -}}
{{ regexReplaceAll "^([0-9])" ((first .).Release.Name | replace "." "-") "r${1}" | trunc 40 | trimSuffix "-" }}-{{ last . }}
{{- end }}

{{- define "perilune.selector" -}}
app.kubernetes.io/name: perilune
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "perilune.metadata" -}}
name: {{ include "perilune.name" . }}
labels:
  {{- include "perilune.selector" . | nindent 2 }}
  app.kubernetes.io/version: {{ (first .).Chart.AppVersion | quote }}
  app.kubernetes.io/managed-by: {{ (first .).Release.Service }}
{{- end }}

{{- define "perilune.image" -}}
{{- $image := (first .).Values.image -}}
image: {{ printf "%s/%s:%s" $image.repository (last .) ($image.tag | default (first .).Chart.AppVersion) | quote }}
imagePullPolicy: {{ $image.pullPolicy }}
{{- end }}

{{/* Takes the root context and a user's number. */}}
{{- define "perilune.pod" -}}
automountServiceAccountToken: false
# Kubernetes would set variables such as PERILUNE_GATEWAY_PORT, among Perilune's own settings.
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: {{ last . }}
  runAsGroup: {{ last . }}
  fsGroup: {{ last . }}
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: { type: RuntimeDefault }
{{- with (first .).Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . | quote }}
  {{- end }}
{{- end }}
{{- range $key := list "nodeSelector" "tolerations" "affinity" "priorityClassName" }}
{{- with get (first $).Values $key }}
{{ $key }}: {{ toJson . }}
{{- end }}
{{- end }}
{{- end }}

{{- define "perilune.locked" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: { drop: [ALL] }
{{- end }}

{{/* A variable from a secret. Takes its name, and the secret's name and key. */}}
{{- define "perilune.secret" -}}
- name: {{ first . }}
  valueFrom:
    secretKeyRef: { name: {{ (last .).name | quote }}, key: {{ (last .).key | quote }} }
{{- end }}

{{/* Not empty if the gateway asks for a credential. Takes the root context. */}}
{{- define "perilune.authenticates" -}}
{{ or .Values.auth.apiKeys.name (.Values.auth.namedKeys).name .Values.auth.oidc.issuer "" }}
{{- end }}
