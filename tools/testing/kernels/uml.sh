# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
#
# User Mode Linux 6.12 with the kernel's checkers, built from Debian's source.

K_MACHINE=uml
K_ARCH=amd64
K_DIR=$HOST_CACHE/kernels/uml-$(grep ^CONFIG "$TESTING/kernels/uml.config" | sha256sum | cut -c-8)
K_MAKE=(make -C "$K_DIR/build" ARCH=um CONFIG_SEGDISP_KUNIT_TEST=m)

kernel_prepare() {
	local config=$TESTING/kernels/uml.config source release

	[ "$HOST_ARCH" = amd64 ] || die "User Mode Linux runs on x86-64 hosts only"
	need_for guest uml
	source=$(kernel_source)
	mkdir "$K_DIR/build"
	cp "$config" "$K_DIR/wanted.config"
	logged "$K_DIR/log" make -C "$source" O="$K_DIR/build" ARCH=um \
		KCONFIG_ALLCONFIG="$K_DIR/wanted.config" allnoconfig
	if grep ^CONFIG "$config" | grep -vxFf "$K_DIR/build/.config"; then
		die "Kconfig did not accept these lines of $config"
	fi
	say "Building User Mode Linux, once (some minutes; see $K_DIR/log)"
	logged "$K_DIR/log" "${K_MAKE[@]}" -j"$JOBS" all
	logged "$K_DIR/install.log" "${K_MAKE[@]}" INSTALL_MOD_PATH="$K_DIR/root" modules_install
	release=$(cat "$K_DIR/build/include/config/kernel.release")
	ln -s "root/lib/modules/$release" "$K_DIR/modules"
	ln -s build/linux "$K_DIR/image"
}
