# Sourced by the scripts beside it.

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

# Installs Debian packages, unless all are there.
require_packages() {
  [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$@" 2>/dev/null | grep -cx installed)" != $# ] || return 0
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# Fails unless a command succeeds and prints a pattern.
expect() {
  local pattern=$1 output
  shift
  output=$("$@" 2>&1) && grep -Eq -- "$pattern" <<<"$output" && return
  fail "Expected /$pattern/ from: $*" "$output"
}

# Waits up to half a minute for a command to print a pattern, and prints the match.
eventually() {
  for _ in $(seq 150); do
    "${@:2}" 2>/dev/null | grep -Eo -- "$1" && return
    sleep 0.2
  done
  expect "$@"
}

# Starts the sample web app that was built in a folder, and has it finish one run and cancel another.
expect_web_app() {
  local address endless log=$1/web.log
  (cd "$1" && exec bin/Debug/net10.0/SampleWeb --urls http://127.0.0.1:0) >"$log" &
  address=$(eventually 'http://127.0.0.1:[0-9]+' cat "$log")
  call() { curl --silent --fail --noproxy '*' -X "$1" "$address/runs$2"; }
  eventually "done: The 4 chains agree" call GET "/$(call POST '?iterations=20000')"
  endless=$(call POST '?iterations=1000000000000')
  expect running call GET "/$endless"
  expect cancelled call DELETE "/$endless"
  kill $!
  wait $! || true
}

# in_parallel FUNCTION ARGUMENT... calls the function with each argument, as many at once as there are processors.
in_parallel() {
  local argument running=() job failed=0
  for argument in "${@:2}"; do
    while (($(jobs -rp | wc -l) >= $(nproc))); do sleep 0.1; done
    "$1" "$argument" &
    running+=($!)
  done
  for job in "${running[@]}"; do
    wait "$job" || failed=1
  done
  return $failed
}
