#!/usr/bin/env bash
# Prints the path of a mysqld that is Oracle's MySQL, for the tests. Only Debian's unstable suite has it, so the package and
# the libraries that it needs, libc among them, are unpacked into a cache folder. Nothing is installed on the machine.
set -euo pipefail
cache=${XDG_CACHE_HOME:-$HOME/.cache}/pricebook/mysql
tree=$cache/tree

fetch() {
  local archive config=$cache/apt/apt.conf
  # shellcheck disable=SC2016
  archive=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | awk '!/security/ && !seen++')
  rm -rf "$cache"
  mkdir -p "$tree" "$cache"/apt/{lists,debs}/partial
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $archive unstable main" >"$cache/apt/unstable.list"
  # With no record of installed packages, apt fetches every dependency.
  cat >"$config" <<END
Dir::Etc { sourcelist "$cache/apt/unstable.list"; sourceparts "-"; };
Dir::State { lists "$cache/apt/lists"; status "/dev/null"; };
Dir::Cache { archives "$cache/apt/debs"; pkgcache ""; srcpkgcache ""; };
APT::Sandbox::User "$(id -un)";
Debug::NoLocking "true";
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
END
  apt-get -qq -c "$config" update --error-on=any
  apt-get -qq -c "$config" install --download-only --no-install-recommends mysql-server-core
  find "$cache/apt/debs" -name '*.deb' ! -name '*perl*' -exec dpkg-deb --extract {} "$tree" \;
  rm -rf "$cache/apt"
}

write_launcher() {
  local loader
  loader=$(find "$tree/usr/lib" -type f -name 'ld-linux*.so.*' -print -quit)
  cat >"$cache/launcher" <<END
#!/bin/sh
exec "$loader" --library-path "$(dirname "$loader"):$tree/usr/lib/mysql/private" "$tree/usr/sbin/mysqld" "\$@" \\
  --basedir="$tree/usr" --plugin-dir="$tree/usr/lib/mysql/plugin" --lc-messages-dir="$tree/usr/share/mysql"
END
  chmod +x "$cache/launcher"
  # It gets its name once it has been seen to run, so a fetch that broke off is made again.
  "$cache/launcher" --no-defaults --version
  mv "$cache/launcher" "$cache/mysqld"
}

# Checks that run side by side fetch it once.
mkdir -p "$(dirname "$cache")"
exec 3>"$cache.lock"
flock 3
if [ ! -x "$cache/mysqld" ]; then
  fetch >&2
  write_launcher >&2
fi
echo "$cache/mysqld"
