{{- range $name, $node := include "perilune.graph" . | fromYaml }}
{{- $it := list $ $name }}
{{- $own := get $.Values.services $name }}
{{- $secrets := dict "services" $.Values.tls.servicesSecret "gateway" (ternary $.Values.tls.gatewaySecret "" (eq $name "gateway")) "database" (ternary ($.Values.database.external.caSecret | default "") "" $node.stores) }}
{{- $scheme := ternary "HTTPS" "HTTP" (ne $secrets.gateway "") }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "perilune.metadata" $it | nindent 2 }}
spec:
  {{- if not $own.autoscaling.enabled }}
  replicas: {{ $own.replicas }}
  {{- else }}
  {{- /* An upgrade that took the field away would drop the Deployment to one replica. */}}
  {{- with and $.Release.IsUpgrade (lookup "apps/v1" "Deployment" $.Release.Namespace (include "perilune.name" $it)) }}
  replicas: {{ .spec.replicas }}
  {{- end }}
  {{- end }}
  selector:
    matchLabels:
      {{- include "perilune.selector" $it | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "perilune.selector" $it | nindent 8 }}
      {{- /* Annotations cannot carry the credential that the gateway asks for. */}}
      {{- $annotations := deepCopy ($.Values.podAnnotations | default dict) }}
      {{- if or (ne $name "gateway") (not (include "perilune.authenticates" $)) }}
      {{- $annotations = merge $annotations (dict "prometheus.io/scrape" "true" "prometheus.io/path" "/q/metrics" "prometheus.io/port" (toString $node.http) "prometheus.io/scheme" (lower $scheme)) }}
      {{- end }}
      annotations: {{ toJson $annotations }}
    spec:
      {{- include "perilune.pod" (list $ 10001) | nindent 6 }}
      terminationGracePeriodSeconds: 60
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "perilune.selector" $it | nindent 14 }}
      containers:
        - name: {{ $name }}
          {{- include "perilune.image" $it | nindent 10 }}
          {{- include "perilune.locked" $ | nindent 10 }}
          env:
            {{- include "perilune.env" $it | trim | nindent 12 }}
          ports:
            - { name: http, containerPort: {{ $node.http }} }
            {{- if ne $name "gateway" }}
            - { name: grpc, containerPort: {{ $node.grpc }} }
            {{- end }}
          startupProbe:
            httpGet: { path: /q/health/started, port: http, scheme: {{ $scheme }} }
            periodSeconds: 2
            # A service does not listen while it waits for its database, which it does for ten minutes.
            failureThreshold: 330
          readinessProbe:
            httpGet: { path: /q/health/ready, port: http, scheme: {{ $scheme }} }
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: { path: /q/health/live, port: http, scheme: {{ $scheme }} }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            {{- toYaml $own.resources | nindent 12 }}
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
            {{- range $use, $secret := $secrets }}
            {{- if $secret }}
            - { name: tls-{{ $use }}, mountPath: /tls/{{ $use }}, readOnly: true }
            {{- end }}
            {{- end }}
      volumes:
        - { name: tmp, emptyDir: {} }
        {{- range $use, $secret := $secrets }}
        {{- if $secret }}
        - { name: tls-{{ $use }}, secret: { secretName: {{ $secret | quote }} } }
        {{- end }}
        {{- end }}
{{- end }}
