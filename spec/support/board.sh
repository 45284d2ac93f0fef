# Sourced by the tutorial's spec: stand-ins for what needs root, systemd or a module. The board's
# files are under $ROOT, and nothing outside it is changed.
export ROOT=$HOME/root
mkdir -p "$ROOT"/{etc/{systemd/system,modules-load.d},var/lib,stubs}
touch "$ROOT/etc/group"

# These two are programs, since other programs call them.
printf '#!/bin/sh\nfor last; do :; done; echo "$last" >>"$ROOT/etc/group"\n' >"$ROOT/stubs/groupadd"
printf '#!/bin/sh\n' >"$ROOT/stubs/apt-get"
printf '#!/bin/sh\n' >"$ROOT/stubs/sudo"
chmod +x "$ROOT"/stubs/*
PATH=$ROOT/stubs:$ROOT/usr/bin:$PATH

# Runs a command with each absolute path moved under $ROOT.
sudo() {
  case $1 in
    apt | cp | install | reboot | systemctl | tee | usermod) "${@/#\//$ROOT/}" ;;
    *) echo "There is no stand-in for sudo $1" && false ;;
  esac
}

reboot() { cd; }

apt() {
  [[ ${2:-} == *.deb ]] || return 0
  [[ $# == 2 ]]
  dpkg-deb --extract "$2" "$ROOT"
  dpkg-deb --control "$2" "$ROOT/control"
  DPKG_ROOT=$ROOT "$ROOT/control/postinst" configure
  sed -i "/^package/s|/usr/|$ROOT/usr/|g" "$ROOT/usr/bin/lcd"
  export LUA_PATH="$ROOT/usr/share/lua/5.4/?.lua;$ROOT/usr/share/lua/5.4/?/init.lua;;"
  export LUA_CPATH="$(echo "$ROOT"/usr/lib/*/lua/5.4)/?.so;;"
}

groups_exist() {
  for group; do
    grep -qx "$group" "$ROOT/etc/group" || { echo "There is no group $group" && false; }
  done
}

usermod() { groups_exist ${2//,/ }; }

# `lcd init` is told what it would find, so that it searches no real bus. Its wiring is then simulated.
lcd() {
  if [[ $1 == init ]]; then
    command lcd "${@/#auto/pcf8574}" --address 0x27
    echo "sim = true view = '$HOME/glass.txt'" >>lcd.conf
  else
    command lcd "$@"
  fi
}

# Starts the unit of `systemctl enable --now UNIT`, and stops it when the glass shows a time.
systemctl() {
  local unit=$ROOT/etc/systemd/system/$3.service
  setting() { sed -n "s/^$1=//p" "$unit"; }
  groups_exist $(setting SupplementaryGroups)
  mkdir "$ROOT/var/lib/$(setting StateDirectory)"
  local words=($(setting ExecStart))
  rm -f ~/glass.txt
  env -C "$ROOT$(setting WorkingDirectory)" -u LUA_PATH -u LUA_CPATH "${words[@]/#\//$ROOT/}" &
  until grep -s ':..:' ~/glass.txt; do
    kill -0 $!
    sleep 0.05
  done
  kill $!
  wait $! || true
  cat ~/glass.txt
}
