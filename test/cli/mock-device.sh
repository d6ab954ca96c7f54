#!/bin/sh
# Stands in for ssh: a router of the kind that its argument names, with one more hop behind it.
case $1 in
  edge) printf 'User Access Verification\n\n'; prompt='edge#' ;;
  core) prompt='ann@core> ' ;;
esac
while printf %s "$prompt" && read -r command argument; do
  case $command in
    show) echo 'Gi0/1 ge-0/0/1 is up'; echo '  Description: to JUNOS core, Arista vEOS' ;;
    ssh) "$0" "$argument" ;;
    exit) break ;;
  esac
done
echo "Connection to $1 closed."
