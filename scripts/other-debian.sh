#!/usr/bin/env bash
# Runs all checks on the other Debian release: 13 on a machine with 12, and 12 on any other.
# It installs that release (2.5 GB) into a cache folder once. Arguments go to pytest.
source "$(dirname "$0")/environment.sh"
install_packages debootstrap debian-archive-keyring

release=bookworm
[ "$(. /etc/os-release && echo "$VERSION_CODENAME")" = bookworm ] && release=trixie
system=$CACHE/$release
if [ ! -e "$system/ready" ]; then
    as_root apt-get update -qq || true
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)
    as_root rm -rf --one-file-system "$system"
    mkdir -p "$CACHE"
    as_root debootstrap --variant=minbase --include=ca-certificates "$release" "$system" $mirror >/dev/null
    as_root touch "$system/ready"
fi

# The mounts live in a namespace of their own, and end with it.
as_root unshare --mount bash -euc '
    system=$1 root=$2 data=$3 no_skips=$4
    shift 4
    mkdir -p "$system/checkout" "$system/data"
    mount --bind "$root" "$system/checkout"
    [ -z "$data" ] || mount --bind "$data" "$system/data"
    mount --rbind /dev "$system/dev"
    mount -t proc proc "$system/proc"
    # pip and apt reach their sources as they do outside.
    for file in /etc/resolv.conf /etc/hosts /etc/pip.conf /etc/ssl/certs/ca-certificates.crt; do
        [ ! -e "$file" ] || cp --remove-destination -L "$file" "$system$file"
    done
    exec chroot "$system" env -u XDG_CACHE_HOME -u TMPDIR PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 \
        FMMESMA_DATA="${data:+/data}" FMMESMA_NO_SKIPS="$no_skips" /checkout/scripts/check.sh "$@"
' bash "$system" "$ROOT" "${FMMESMA_DATA:-}" "${FMMESMA_NO_SKIPS:-}" "$@"
