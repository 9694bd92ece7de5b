{{- if not .Values.database.external.host }}
{{- $it := list . "postgresql" }}
{{- $database := .Values.database }}
{{- $name := include "perilune.name" $it }}
{{- /* Kubernetes lets neither the claim's template nor the policy change, so an upgrade keeps them as they are. */}}
{{- $storage := $database.bundled.storage }}
{{- $policy := "Parallel" }}
{{- with and $.Release.IsUpgrade (lookup "apps/v1" "StatefulSet" .Release.Namespace $name) }}
{{- $policy = .spec.podManagementPolicy }}
{{- $storage = (first .spec.volumeClaimTemplates).spec.resources.requests.storage }}
{{- $claim := printf "data-%s-0" $name }}
{{- $size := dig "spec" "resources" "requests" "storage" $storage (lookup "v1" "PersistentVolumeClaim" $.Release.Namespace $claim) }}
{{- if not (has $database.bundled.storage (list $storage $size)) }}
{{- fail (printf "database.bundled.storage is %s, and its volume has %s; first enlarge the PersistentVolumeClaim %s" $database.bundled.storage $size $claim) }}
{{- end }}
{{- end }}
apiVersion: v1
kind: Service
metadata:
  {{- include "perilune.metadata" $it | nindent 2 }}
spec:
  clusterIP: None
  selector:
    {{- include "perilune.selector" $it | nindent 4 }}
  ports:
    - { name: postgresql, port: 5432 }
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "perilune.metadata" $it | nindent 2 }}
spec:
  serviceName: {{ include "perilune.name" $it }}
  replicas: 1
  # With the usual policy, a pod that never became ready would not be replaced by a rollback.
  podManagementPolicy: {{ $policy }}
  selector:
    matchLabels:
      {{- include "perilune.selector" $it | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "perilune.selector" $it | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations: {{ toJson . }}
      {{- end }}
    spec:
      {{- include "perilune.pod" (list . 999) | nindent 6 }}
      containers:
        - name: postgresql
          image: {{ $database.bundled.image | quote }}
          # Each replica of a service holds up to 8 connections.
          args: [-c, max_connections=300]
          {{- include "perilune.locked" . | nindent 10 }}
          env:
            - { name: PGDATA, value: /data/postgresql }
            - { name: POSTGRES_DB, value: {{ $database.name | quote }} }
            - { name: POSTGRES_USER, value: {{ $database.user | quote }} }
            {{- include "perilune.secret" (list "POSTGRES_PASSWORD" $database.password) | nindent 12 }}
          ports:
            - { name: postgresql, containerPort: 5432 }
          readinessProbe:
            exec: { command: [pg_isready, -h, 127.0.0.1, -U, {{ $database.user | quote }}] }
            periodSeconds: 5
          resources:
            {{- toYaml $database.bundled.resources | nindent 12 }}
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: socket, mountPath: /var/run/postgresql }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: socket, emptyDir: {} }
        - { name: tmp, emptyDir: {} }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        {{- with $database.bundled.storageClass }}
        storageClassName: {{ . | quote }}
        {{- end }}
        resources: { requests: { storage: {{ $storage }} } }
{{- end }}
