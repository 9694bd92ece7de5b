#!/bin/bash
# Installs the first release's chart on a real API server under the restricted standard, upgrades it, rolls back and uninstalls.
# There is no kubelet, so pods are admitted and stay pending. Everything runs in a network namespace with only loopback.
set -euo pipefail
if [ -z "${ISOLATED:-}" ]; then
    ISOLATED=1 exec unshare --user --map-root-user --net "$0"
fi
ip link set lo up

work=$PWD/build/chart
chart=$PWD/helm/perilune
rm -rf "$work" && mkdir -p "$work/release"
git archive d723a29 helm | tar -x -C "$work/release"
cd "$work"
export KUBECONFIG=$work/config HOME=$work
servers=()
trap 'kill -9 "${servers[@]}"' EXIT

serve() {
    "$@" >"$1.log" 2>&1 &
    servers+=($!)
    disown
}

await() {
    for _ in $(seq 180); do
        "$@" >/dev/null 2>&1 && return
        sleep 1
    done
    echo "This never held: $*" >&2
    exit 1
}

has() {
    [ "$(kubectl get "$1" -o "jsonpath={$2}")" = "$3" ]
}

has_pods() {
    [ "$(kubectl get pods --no-headers | wc -l)" -eq "$1" ]
}

# Whether a pod of the service has been admitted with this node selector.
has_pod() {
    kubectl get pods -l "app.kubernetes.io/component=$1" -o 'jsonpath={.items[*].spec.nodeSelector.pool}' | grep -q "$2"
}

openssl genrsa -out accounts.key 2048 2>/dev/null
token=$(openssl rand -hex 16)
echo "$token,tester,1,system:masters" >tokens.csv
serve etcd --data-dir etcd-data
serve kube-apiserver --etcd-servers=http://localhost:2379 --bind-address=127.0.0.1 --advertise-address=127.0.0.1 \
    --endpoint-reconciler-type=none --cert-dir=certificates --token-auth-file=tokens.csv --service-cluster-ip-range=10.0.0.0/24 \
    --service-account-issuer=perilune --service-account-key-file=accounts.key --service-account-signing-key-file=accounts.key
cat >config <<END
# This is YAML, which kubectl would take for JSON if it started with a brace.
{apiVersion: v1, kind: Config, current-context: test, contexts: [{name: test, context: {cluster: test, user: test}}],
 clusters: [{name: test, cluster: {server: "https://127.0.0.1:6443", certificate-authority: certificates/apiserver.crt}}],
 users: [{name: test, user: {token: "$token"}}]}
END
chmod 600 config
await kubectl get --raw /readyz
serve kube-controller-manager --kubeconfig=config --secure-port=0 --leader-elect=false
await kubectl get serviceaccount default
kubectl label namespace default pod-security.kubernetes.io/enforce=restricted

small=(--values "$chart/values-minimal.yaml" --set services.observables.replicas=6)
helm install moon release/helm/perilune "${small[@]}" >/dev/null
await has_pods 11

echo "An upgrade may reuse the first release's values, which lack the newer ones."
helm upgrade moon "$chart" --reuse-values --set networkPolicy.enabled=true --set backup.claim=dumps >/dev/null

echo "The pods that back up and restore are admitted."
for task in backup restore; do
    kubectl create job "$task" --from="cronjob/moon-$task" >/dev/null
    await has "job/$task" .status.active 1
    kubectl delete job "$task" >/dev/null
done

echo "An upgrade that turns autoscaling on keeps the replicas."
helm upgrade moon "$chart" "${small[@]}" --set services.observables.autoscaling.enabled=true --set services.observables.replicas=1 \
    --set networkPolicy.enabled=true --set networkPolicy.egress.enabled=true --set nodeSelector.pool=moon >/dev/null
has deployment/moon-observables .spec.replicas 6
for service in timescale ephemeris observables estimator gateway; do
    await has_pod "$service" moon
done

echo "A larger volume is refused before anything changes."
if helm upgrade moon "$chart" "${small[@]}" --set database.bundled.storage=5Gi --set image.tag=later 2>refusal.txt; then
    exit 1
fi
grep -q 'first enlarge the PersistentVolumeClaim data-moon-postgresql-0' refusal.txt
has deployment/moon-gateway '.spec.template.spec.containers[0].image' perilune/gateway:0.1.0

helm rollback moon 1
has deployment/moon-gateway .spec.template.spec.nodeSelector ''
helm uninstall moon
await has_pods 0

echo "A name may start with a digit, and a rollback replaces a bad image of PostgreSQL."
helm install 2moon "$chart" --values "$chart/values-minimal.yaml" >/dev/null
await has_pods 6
helm upgrade 2moon "$chart" --reuse-values --set database.bundled.image=bad >/dev/null
await has pod/r2moon-postgresql-0 '.spec.containers[0].image' bad
helm rollback 2moon 1
await has pod/r2moon-postgresql-0 '.spec.containers[0].image' postgres:17
echo "The chart holds."
