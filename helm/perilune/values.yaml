# The chart makes no secret. Each one named here must be in the namespace already.

image:
  # The images are REPOSITORY/timescale and so on, as `make images` names them.
  repository: perilune
  tag: "" # The chart's appVersion if empty.
  pullPolicy: IfNotPresent
  pullSecrets: []

auth:
  # One or more keys, with commas or white space between them. An empty name switches keys off.
  apiKeys: { name: perilune-api-keys, key: keys }
  # Keys with owners of their own, each OWNER:KEY or OWNER:ROLE:KEY. docs/owners.md explains them.
  namedKeys: { name: "", key: "" }
  # With clientId the web page signs in. With shared, every token is the shared owner's instead of its subject's.
  oidc: { issuer: "", audience: "", clientId: "", rolesClaim: roles, shared: false }
  # With none of those, the chart is refused unless this is true.
  listenWithoutAuthentication: false

# For each owner but the shared one. `owners` has the exceptions, as in { alice: { fits: 40 }, shared: { fits: 50 } }.
quotas: { fits: 10, runningFits: 1, streams: 16, calls: 64, callsPerSecond: 200, storageMb: 2048, owners: {} }

# The sites whose pages may call the gateway, as in https://ops.example.org.
cors: { origins: [] }

tls:
  # A secret with tls.crt and tls.key, for the gateway. `helm test` also needs ca.crt, and the Service's name in the certificate.
  gatewaySecret: ""
  # A secret with ca.crt, tls.crt and tls.key, for mutual TLS between the services. The certificate is for both
  # clients and servers, and holds the names of the four Services behind the gateway.
  servicesSecret: ""

database:
  name: perilune
  user: perilune
  password: { name: perilune-database, key: password }
  # With a host, that PostgreSQL is used. Without one, the chart runs its own.
  # The modes that verify trust the ca.crt of caSecret, or else Java's own authorities.
  external: { host: "", port: 5432, sslMode: require, caSecret: "" }
  bundled:
    image: postgres:17
    storage: 20Gi # To change it later, first enlarge its PersistentVolumeClaim.
    storageClass: ""
    resources:
      requests: { cpu: 250m, memory: 512Mi }
      limits: { memory: 1Gi }

# With the name of a PersistentVolumeClaim of yours, the database is dumped to it on this schedule, and the newest dumps are kept.
# It uses the tools in database.bundled.image, which must be no older than an external server. docs/operating.md says how to restore.
backup: { claim: "", schedule: "17 3 * * *", keep: 7, restoreFrom: latest }

fits:
  atOnce: 2 # On each replica of the estimator.
  most: 100 # Waiting or running, in all.
  shardsAtOnce: 8 # For each fit. About twice the cores of all the replicas of observables.

# The heap is 70% of the memory limit. A service with `autoscaling` goes from `replicas` up to `maxReplicas`.
services:
  timescale:
    replicas: 1
    autoscaling: { enabled: true, maxReplicas: 4, cpuPercent: 70 }
    resources: { requests: { cpu: 250m, memory: 1Gi }, limits: { memory: 1Gi } }
  ephemeris:
    replicas: 1
    autoscaling: { enabled: true, maxReplicas: 4, cpuPercent: 70 }
    resources: { requests: { cpu: "1", memory: 3Gi }, limits: { memory: 3Gi } }
  observables:
    replicas: 2
    autoscaling: { enabled: true, maxReplicas: 8, cpuPercent: 70 }
    resources: { requests: { cpu: "1", memory: 3Gi }, limits: { memory: 3Gi } }
  estimator:
    replicas: 1
    autoscaling: { enabled: true, maxReplicas: 4, cpuPercent: 70 }
    resources: { requests: { cpu: "1", memory: 6Gi }, limits: { memory: 6Gi } }
  gateway:
    replicas: 1
    autoscaling: { enabled: true, maxReplicas: 4, cpuPercent: 70 }
    resources: { requests: { cpu: 250m, memory: 2Gi }, limits: { memory: 2Gi } }

# More settings for every service, as variables. Each service above can also have an `env` of its own.
env: {}

# These apply to every pod, with their meanings in Kubernetes.
nodeSelector: {}
tolerations: []
affinity: {}
priorityClassName: ""
podAnnotations: {}

gatewayService: { type: ClusterIP }

ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecret: ""
  # The controller must speak HTTP/2 to the gateway for gRPC, and let large bodies through.
  annotations: {}

# An HTTPRoute of the Gateway API, for REST and gRPC alike, if it has a parent. With tls.gatewaySecret it needs a BackendTLSPolicy of yours.
httpRoute: { parentRefs: [], hostnames: [] }

# For the Prometheus operator. The credential is one key that the gateway accepts. See also networkPolicy.metricsFrom.
serviceMonitor:
  enabled: false
  labels: {}
  credential: { name: "", key: "" }

disruptionBudget: { enabled: true }

networkPolicy:
  enabled: true
  # Who may call the gateway, as NetworkPolicy peers. Empty for anyone.
  gatewayFrom: []
  # Who may read the metrics of the services behind it. Empty for nobody.
  metricsFrom: []
  # Let each pod reach only DNS, the services that it calls and its database's port. An OIDC issuer or a collector
  # of traces needs a rule in `more`, in the form of a NetworkPolicy's.
  egress: { enabled: false, more: [] }

# An OTLP collector, as in http://collector:4317. Empty for no traces.
tracing: { endpoint: "" }

test:
  # The one key or token that `helm test` presents. By default, that of auth.apiKeys.
  credential: { name: "", key: "" }
