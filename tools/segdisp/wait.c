// SPDX-License-Identifier: GPL-2.0
#include <linux/array_size.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <time.h>

#include "wait.h"

static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };
static sig_atomic_t caught;

static void note_signal(int number)
{
	caught = number;
}

void catch_stop_signals(void)
{
	struct sigaction action = { .sa_handler = note_signal };
	sigset_t blocked;

	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		struct sigaction before;

		/* nohup asked for this one to be ignored. */
		sigaction(signals[i], NULL, &before);
		if (signals[i] == SIGHUP && before.sa_handler == SIG_IGN)
			continue;
		sigaction(signals[i], &action, NULL);
		sigaddset(&blocked, signals[i]);
	}
	sigprocmask(SIG_BLOCK, &blocked, NULL);
}

int stop_signal(void)
{
	return caught;
}

bool wait_readable(int fd, long ms)
{
	struct timespec limit = { ms / 1000, ms % 1000 * 1000000 };
	struct pollfd poll_fd = { .fd = fd, .events = POLLIN };
	sigset_t mask;

	fflush(stdout);
	sigprocmask(SIG_BLOCK, NULL, &mask);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigdelset(&mask, signals[i]);
	return !caught && ppoll(&poll_fd, 1, ms < 0 ? NULL : &limit, &mask) > 0;
}

bool wait_ms(long ms)
{
	wait_readable(-1, ms < 0 ? 0 : ms);
	return !caught;
}

long long monotonic_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}
