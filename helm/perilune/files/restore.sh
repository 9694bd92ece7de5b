#!/bin/bash
# Replaces all that the services have stored with the dump FROM in FOLDER, or with the newest. If it fails, nothing changes.
set -euo pipefail
cd "$FOLDER"
[ "$FROM" != latest ] || FROM=$(printf '%s\n' perilune-*.dump | tail --lines=1)
if [ ! -f "$FROM" ]; then
    echo "There is no dump $FROM in $FOLDER." >&2
    exit 2
fi
{
    echo 'BEGIN; DROP SCHEMA IF EXISTS timescale, ephemeris, observables, estimator CASCADE;'
    pg_restore --no-owner --no-privileges --file=- -- "$FROM" && echo 'COMMIT;'
} | psql --no-psqlrc --quiet --set=ON_ERROR_STOP=1 --output=/dev/null
echo "Restored $FROM."
