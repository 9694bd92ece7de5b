{{- with .Values.httpRoute }}
{{- if .parentRefs }}
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  {{- include "perilune.metadata" (list $ "gateway") | nindent 2 }}
spec:
  parentRefs: {{ toJson .parentRefs }}
  hostnames: {{ toJson .hostnames }}
  rules:
    - backendRefs: [{ name: {{ include "perilune.name" (list $ "gateway") }}, port: 8080 }]
      # A watch lasts as long as its fit.
      timeouts: { request: 0s }
{{- end }}
{{- end }}
