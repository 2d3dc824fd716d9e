// SPDX-License-Identifier: MIT
/* Preloaded, it answers as a kernel without CONFIG_GPIO_CDEV_V1 does. */
#include <linux/gpio.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>

extern "C" int ioctl(int fd, unsigned long request, void *argument)
{
	if (request == GPIO_GET_LINEINFO_IOCTL || request == GPIO_GET_LINEHANDLE_IOCTL ||
	    request == GPIO_GET_LINEEVENT_IOCTL) {
		errno = EINVAL;
		return -1;
	}
	return static_cast<int>(syscall(SYS_ioctl, fd, request, argument));
}
