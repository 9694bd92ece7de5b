# The five services and PostgreSQL, for trying them on one machine. docs/operating.md says how to start them.
name: perilune

x-locked: &locked
  restart: unless-stopped
  pull_policy: never
  read_only: true
  tmpfs: ["/tmp:mode=1777"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # The heap is 70% of this.
  mem_limit: 1g

x-addresses: &addresses
  QUARKUS_HTTP_HOST: 0.0.0.0
  PERILUNE_TIMESCALE_ADDRESS: timescale:9101
  PERILUNE_EPHEMERIS_ADDRESS: ephemeris:9102
  PERILUNE_OBSERVABLES_ADDRESS: observables:9103
  PERILUNE_ESTIMATOR_ADDRESS: estimator:9104

# These ask for no credential, so they are on a network that only the gateway shares. Each waits for the database by itself.
x-inner: &inner
  <<: *locked
  networks: [inner]
  environment:
    <<: *addresses
    PERILUNE_LISTEN_WITHOUT_AUTHENTICATION: "true"
    PERILUNE_DATABASE_URL: jdbc:postgresql://postgresql:5432/perilune
    PERILUNE_DATABASE_USER: perilune
    PERILUNE_DATABASE_PASSWORD: &password ${PERILUNE_DATABASE_PASSWORD:?choose a password for the database}

services:
  timescale: { <<: *inner, image: "perilune/timescale:0.1.0" }
  ephemeris: { <<: *inner, image: "perilune/ephemeris:0.1.0" }
  observables: { <<: *inner, image: "perilune/observables:0.1.0" }
  estimator: { <<: *inner, image: "perilune/estimator:0.1.0" }
  gateway:
    <<: *locked
    image: perilune/gateway:0.1.0
    networks: [inner, default]
    ports: ["127.0.0.1:8080:8080"]
    environment:
      <<: *addresses
      PERILUNE_AUTH_API_KEYS: ${PERILUNE_API_KEY:?choose a key of at least 16 characters}
  postgresql:
    image: postgres:17
    restart: unless-stopped
    networks: [inner]
    volumes: ["database:/var/lib/postgresql/data"]
    environment:
      POSTGRES_DB: perilune
      POSTGRES_USER: perilune
      POSTGRES_PASSWORD: *password

networks:
  inner: { internal: true }

volumes:
  database: {}
