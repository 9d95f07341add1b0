#!/usr/bin/env bash
# Prints a folder that holds Debian's OpenSSH server and FTP servers, for the tests. They are unpacked and not installed,
# because installing one starts it on every interface, and the FTP servers exclude each other.
set -euo pipefail
cache=${XDG_CACHE_HOME:-$HOME/.cache}/pricebook/file-servers

download() {
  for package in openssh-server vsftpd pure-ftpd proftpd-mod-crypto; do
    apt-get -qq -o "Dir::Cache::archives=$cache/debs" -o "APT::Sandbox::User=$(id -un)" -o Debug::NoLocking=true \
      install --download-only --reinstall --no-install-recommends "$package" || return
  done
}

if [ ! -d "$cache/tree" ]; then
  rm -rf "$cache"
  mkdir -p "$cache/debs/partial"
  download || { apt-get -qq update && download; }
  for package in "$cache"/debs/*.deb; do dpkg-deb --extract "$package" "$cache/unpacking"; done
  rm -rf "$cache/debs"
  mv "$cache/unpacking" "$cache/tree"
fi >&2
echo "$cache/tree"
