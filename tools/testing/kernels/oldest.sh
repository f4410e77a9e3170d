# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
#
# The oldest kernel that the drivers support: Debian 12's 6.1 for arm64, on QEMU's Pi 3 B.

K_MACHINE=raspi3b
K_ARCH=arm64
K_DIR=$HOST_CACHE/kernels/oldest
K_MAKE=(make -C "$K_DIR/build" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-)

kernel_prepare() {
	unpack_debian_kernel bookworm arm64 bcm2837-rpi-3-b.dtb
	# This kernel's own tree has no labels for an overlay to refer to.
	cp "$(use_kernel pi; echo "$K_DIR/base.dtb")" "$K_DIR/base.dtb"
}
