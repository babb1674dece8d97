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

# Fails unless a folder with the tool has every file that its NOTICE.md names. Only an archive has the runtime.
expect_notices() {
  local file
  for file in LICENSE NOTICE.md $(grep -Eo 'licenses/[A-Za-z0-9.-]+' "$1/NOTICE.md"); do
    [[ $file != */dotnet-runtime || -e $1/System.Private.CoreLib.dll ]] || continue
    [[ $file != */dotnet-* ]] || file+=/THIRD-PARTY-NOTICES.TXT
    [ -s "$1/$file" ] || fail "$1 lacks $file."
  done
}

# Fails unless each package in a folder states its licence and holds its notices. It unpacks them into another.
expect_licensed_packages() {
  local package name tool
  for package in "$1"/*.nupkg; do
    name=$2/$(basename "$package" .nupkg)
    mkdir -p "$name" && unzip -qo "$package" -d "$name"
    expect "MIT License" cat "$name/LICENSE"
    case $(basename "$package") in
      Poise.Cli.*)
        expect 'type="file">NOTICE.md<' cat "$name"/*.nuspec
        for tool in $(find "$name" -name poise.dll); do expect_notices "$(dirname "$tool")"; done
        continue
        ;;
      Poise.Host.*)
        expect '>MIT AND Unicode-DFS-2016<' cat "$name"/*.nuspec
        expect "Unicode, Inc" cat "$name/licenses/Unicode.txt"
        ;;
      *) expect '>MIT<' cat "$name"/*.nuspec ;;
    esac
    [ -z "$(find "$name" -name '*.csv' -o -name '*.dll' ! -name 'Poise.*')" ] || fail "$package holds others' work."
  done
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
