# shellcheck shell=sh
# What tools/run, tools/test and tools/benchmark share. Nothing here writes to standard output.

BUILD_PACKAGES="gcc g++ libc6-dev make cmake pkg-config libxml2-dev libigraph-dev picosat libbdd-dev libjansson-dev
    libcsv-dev libutf8proc-dev liblzma-dev zlib1g-dev"

# install_packages PACKAGE...: installs those that are missing.
install_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        echo "This is not a Debian system. It needs the equivalents of these packages: $*" >&2
        return 0
    fi
    missing=
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "Installing:$missing" >&2
    as_root=
    if [ "$(id -u)" -ne 0 ]; then
        command -v sudo >/dev/null || { echo "As root, run: apt-get install$missing" >&2; return 1; }
        as_root=sudo
    fi
    $as_root apt-get update </dev/null >&2 || echo "Going on with the package lists as they are." >&2
    # shellcheck disable=SC2086 # a list of words
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $missing </dev/null >&2
}

# build SOURCE FOLDER CMAKE_OPTION...: shows the log only if it fails.
build() {
    source=$1 folder=$2
    shift 2
    mkdir -p "$folder" || return 1
    # CMake refuses the cache of a checkout that was moved or copied.
    grep -qxF "CMAKE_HOME_DIRECTORY:INTERNAL=$source" "$folder/CMakeCache.txt" 2>/dev/null ||
        rm -f "$folder/CMakeCache.txt"
    {
        cmake -S "$source" -B "$folder" "$@" &&
            cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)"
    } </dev/null >"$folder/build.log" 2>&1 || { cat "$folder/build.log" >&2; return 1; }
}

# build_optimised SOURCE: builds in SOURCE/build.
build_optimised() {
    # shellcheck disable=SC2086 # a list of words
    install_packages $BUILD_PACKAGES &&
        build "$1" "$1/build" -DCMAKE_BUILD_TYPE=Release -DEPSYNTH_SANITIZE=OFF
}
