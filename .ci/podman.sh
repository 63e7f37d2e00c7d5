# shellcheck shell=bash
# Gives Testcontainers an engine and a base image where there is neither Docker nor a registry.

# Starts Podman's service with all of its state in a folder, and exports what the tests need.
start_podman() {
  podman_state=$1
  cat >"$podman_state/containers.conf" <<CONF
[engine]
runtime = "runc"
# The clean-up after each exec mounts the storage again, so it must be over before stop_podman.
exit_command_delay = 15
[containers]
default_ulimits = ["nofile=$(ulimit -Hn):$(ulimit -Hn)", "nproc=4096:4096"]
CONF
  export CONTAINERS_CONF=$podman_state/containers.conf
  export DOCKER_HOST=unix://$podman_state/podman.sock
  export BYTEMILL_BASE_IMAGE=localhost/bytemill-base
  # Both of these would pull an image.
  export TESTCONTAINERS_RYUK_DISABLED=true TESTCONTAINERS_CHECKS_DISABLE=true

  local sources=/etc/apt/sources.list.d/debian.sources
  [[ -f $sources ]] || sources=/etc/apt/sources.list
  # shellcheck disable=SC1091
  mmdebstrap --quiet --variant=essential --include=openjdk-17-jre-headless,procps \
    "$(source /etc/os-release && echo "$VERSION_CODENAME")" "$podman_state/base.tar" "$sources"
  podman_command=(podman --root "$podman_state/root" --runroot "$podman_state/run")
  "${podman_command[@]}" import --quiet "$podman_state/base.tar" "$BYTEMILL_BASE_IMAGE"
  "${podman_command[@]}" system service --time 0 "$DOCKER_HOST" </dev/null >"$podman_state/service.log" 2>&1 &
  podman_service=$!
}

stop_podman() {
  [[ -n ${podman_service:-} ]] || return 0
  "${podman_command[@]}" rm --all --force >/dev/null || true
  kill "$podman_service" || true
  wait "$podman_service" || true
  umount "$podman_state/root/overlay" 2>/dev/null || true
}
