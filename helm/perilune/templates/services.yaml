{{- /* A headless Service's name gives every ready pod, so that callers can spread their calls over them. */}}
{{- range $name, $node := include "perilune.graph" . | fromYaml }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "perilune.metadata" (list $ (ternary "gateway-headless" $name (eq $name "gateway"))) | nindent 2 }}
spec:
  clusterIP: None
  selector:
    {{- include "perilune.selector" (list $ $name) | nindent 4 }}
  ports:
    - { name: grpc, port: {{ $node.grpc }} }
    {{- if ne $name "gateway" }}
    - { name: http, port: {{ $node.http }} }
    {{- end }}
{{- end }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "perilune.metadata" (list . "gateway") | nindent 2 }}
spec:
  type: {{ .Values.gatewayService.type }}
  selector:
    {{- include "perilune.selector" (list . "gateway") | nindent 4 }}
  ports:
    - name: http
      port: 8080
      targetPort: http
      appProtocol: {{ if .Values.tls.gatewaySecret }}https{{ else }}kubernetes.io/h2c{{ end }}
      {{- with .Values.gatewayService.nodePort }}
      nodePort: {{ . }}
      {{- end }}
