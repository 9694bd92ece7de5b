{{- if (.Values.backup).claim }}
{{- $backup := .Values.backup }}
{{- $database := .Values.database }}
{{- $external := $database.external }}
{{- $env := dict "FOLDER" "/backups" "KEEP" (int ($backup.keep | default 7)) "FROM" ($backup.restoreFrom | default "latest") "PGDATABASE" $database.name "PGUSER" $database.user "PGHOST" (include "perilune.name" (list . "postgresql")) }}
{{- with $external.host }}
{{- $env = mergeOverwrite $env (dict "PGHOST" . "PGPORT" (int $external.port) "PGSSLMODE" $external.sslMode) }}
{{- if or $external.caSecret (hasPrefix "verify" $external.sslMode) }}
{{- $_ := set $env "PGSSLROOTCERT" ($external.caSecret | empty | ternary "system" "/tls/database/ca.crt") }}
{{- end }}
{{- end }}
{{- range $task := list "backup" "restore" }}
---
apiVersion: batch/v1
kind: CronJob
metadata:
  {{- include "perilune.metadata" (list $ $task) | nindent 2 }}
spec:
  {{- if eq $task "backup" }}
  schedule: {{ $backup.schedule | default "17 3 * * *" | quote }}
  {{- else }}
  # This is only the pattern for a Job that an operator makes. It is suspended, and its date never comes.
  schedule: "0 0 31 2 *"
  suspend: true
  {{- end }}
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 2
      template:
        metadata:
          labels:
            {{- include "perilune.selector" (list $ "backup") | nindent 12 }}
          {{- with $.Values.podAnnotations }}
          annotations: {{ toJson . }}
          {{- end }}
        spec:
          {{- include "perilune.pod" (list $ 999) | nindent 10 }}
          restartPolicy: Never
          containers:
            - name: {{ $task }}
              image: {{ $database.bundled.image | quote }}
              {{- include "perilune.locked" $ | nindent 14 }}
              command: [bash, -c, {{ $.Files.Get (printf "files/%s.sh" $task) | toJson }}]
              env:
                {{- range $key, $value := $env }}
                - { name: {{ $key }}, value: {{ $value | toString | quote }} }
                {{- end }}
                {{- include "perilune.secret" (list "PGPASSWORD" $database.password) | nindent 16 }}
              resources: { requests: { cpu: 100m, memory: 128Mi }, limits: { memory: 512Mi } }
              volumeMounts:
                - { name: backups, mountPath: /backups }
                {{- if $external.caSecret }}
                - { name: tls, mountPath: /tls/database, readOnly: true }
                {{- end }}
          volumes:
            - { name: backups, persistentVolumeClaim: { claimName: {{ $backup.claim | quote }} } }
            {{- with $external.caSecret }}
            - { name: tls, secret: { secretName: {{ . | quote }} } }
            {{- end }}
{{- end }}
{{- end }}
