# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Checks, for bash on the host and busybox in a guest. Each prints one result and returns 0.

ok() {
	printf 'ok - %s\n' "$1"
}

# not_ok NAME [DETAIL...]: it counts only at the start of a line, and what failed may have
# stopped in the middle of one.
not_ok() {
	printf '\nnot ok - %s\n' "$1"
	shift
	[ $# = 0 ] || printf '%s\n' "$@" | sed 's/^/# /'
}

# check NAME COMMAND...: COMMAND succeeds. It runs in a subshell, because that is the only
# way to keep "set -e" in force inside a function whose status is tested.
check() {
	local check_name="$1" check_status

	shift
	set +e
	(
		set -e
		"$@"
	)
	check_status=$?
	set -e
	if [ "$check_status" = 0 ]; then
		ok "$check_name"
	else
		not_ok "$check_name" "status $check_status from: $*"
	fi
}

# check_equal NAME EXPECTED ACTUAL
check_equal() {
	if [ "$2" = "$3" ]; then
		ok "$1"
	else
		not_ok "$1" "expected: $2" "     got: $3"
	fi
}

# check_contains NAME PART TEXT
check_contains() {
	case $3 in
	*"$2"*) ok "$1" ;;
	*) not_ok "$1" "expected: ...$2..." "     got: $3" ;;
	esac
}

# check_fails NAME MESSAGE COMMAND...: COMMAND fails, and what it prints contains MESSAGE.
check_fails() {
	local check_name="$1" check_message="$2" check_output

	shift 2
	if check_output=$("$@" 2>&1); then
		not_ok "$check_name" "succeeded: $*" "$check_output"
	else
		check_contains "$check_name" "$check_message" "$check_output"
	fi
}

# wait_for SECONDS COMMAND...: poll until COMMAND succeeds, or fail.
wait_for() {
	local wait_tries=$(($1 * 20))

	shift
	until "$@"; do
		wait_tries=$((wait_tries - 1))
		if [ "$wait_tries" -le 0 ]; then
			echo "# timed out waiting for: $*" >&2
			return 1
		fi
		sleep 0.05
	done
}
