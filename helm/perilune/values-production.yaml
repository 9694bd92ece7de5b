# A starting point: no single replica, an outside database, and TLS on every hop. Put in your own names.
auth:
  oidc: { issuer: https://login.example.org, audience: perilune, clientId: perilune-page }
tls: { gatewaySecret: perilune-gateway-tls, servicesSecret: perilune-services-tls }
database:
  external: { host: postgres.example.org, sslMode: verify-full }
fits: { shardsAtOnce: 32 }
services:
  timescale: { replicas: 2 }
  ephemeris: { replicas: 2 }
  observables:
    replicas: 4
    autoscaling: { maxReplicas: 16 }
  estimator: { replicas: 2 }
  gateway: { replicas: 2 }
# The Gateway also needs a BackendTLSPolicy of yours for the Service RELEASE-gateway, since that speaks TLS.
httpRoute:
  parentRefs: [{ name: edge, namespace: gateways }]
  hostnames: [perilune.example.org]
backup: { claim: perilune-backups }
networkPolicy:
  metricsFrom:
    - namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: monitoring } }
tracing: { endpoint: "http://collector.monitoring:4317" }
test:
  credential: { name: perilune-api-keys, key: helm-test }
