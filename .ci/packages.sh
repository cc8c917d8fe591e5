# Debian's packages, for the scripts beside this file.

install_packages() {
  local missing=() sudo=()
  for package in "$@"; do dpkg -s "$package" >/dev/null 2>&1 || missing+=("$package"); done
  [ "${#missing[@]}" -gt 0 ] || return 0
  [ "$(id -u)" -eq 0 ] || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# unpack_glibc SUITE DIR: the C library of another suite of Debian, without touching the system's.
unpack_glibc() {
  local apt
  apt=$(mktemp -d)
  mkdir -p "$apt"/{sources,lists/partial,cache} "$2"
  # The first source is Debian's main archive.
  sed -e '/^$/q' -e "s/^Suites:.*/Suites: $1/" /etc/apt/sources.list.d/debian.sources >"$apt/sources/debian.sources"
  local options=(-qq -o Dir::Etc::sourcelist=/dev/null -o "Dir::Etc::sourceparts=$apt/sources"
    -o "Dir::State::lists=$apt/lists" -o Dir::State::status=/dev/null -o "Dir::Cache=$apt/cache"
    -o Acquire::Languages=none -o "APT::Sandbox::User=$(id -un)")
  apt-get "${options[@]}" update
  # Node needs the last two, and the system's may ask for a newer glibc than this one.
  (cd "$apt" && apt-get "${options[@]}" download libc6 libstdc++6 libgcc-s1)
  for package in "$apt"/*.deb; do dpkg -x "$package" "$2"; done
  rm -rf "$apt"
}
