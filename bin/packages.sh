# Finds and installs the system's packages for bin/test and bin/bench.
PATH=$PATH:/usr/sbin

has() { command -v "$1" >/dev/null; }
fail() { echo "$1" >&2; exit 1; }

# Installs packages with apt, as root or through a sudo that asks for no password.
install() {
  local sudo=(env)
  has apt-get || return 1
  [ "$(id -u)" = 0 ] || sudo=(sudo -n env)
  echo "Installing $*" >&2
  "${sudo[@]}" apt-get update -qq &&
    "${sudo[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

# require PROGRAM PACKAGE
require() {
  has "$1" || install "$2" || fail "Install $2: $1 is not on the PATH."
}

# The tests start these themselves, on free ports, and stop them again.
require_servers() {
  compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || require initdb postgresql
  require redis-server redis-server
  require nginx nginx
  require openssl openssl
}
