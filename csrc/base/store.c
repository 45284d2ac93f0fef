#include "base/store.h"

#include "base/clock.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

/* FNV-1a */
static uint32_t checksum(const uint8_t *bytes, size_t size)
{
    uint32_t sum = UINT32_C(2166136261);
    for (size_t i = 0; i < size; i++)
        sum = (sum ^ bytes[i]) * UINT32_C(16777619);
    return sum;
}

bool lcd_store_is_volatile(const char *folder)
{
    struct statfs system;
    return statfs(folder, &system) == 0 && system.f_type == TMPFS_MAGIC;
}

bool lcd_store_write(const char *path, const char *draft, const void *bytes, size_t size)
{
    uint32_t sum = checksum(bytes, size);
    if (size > LCD_STORE_LARGEST - sizeof sum)
        return false;
    unlink(draft); /* of a program that was killed */
    int file = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0)
        return false;
    bool written = write(file, bytes, size) == (ssize_t)size &&
                   write(file, &sum, sizeof sum) == (ssize_t)sizeof sum;
    if (close(file) == 0 && written && rename(draft, path) == 0)
        return true;
    unlink(draft);
    return false;
}

ptrdiff_t lcd_store_read(const char *path, uint8_t bytes[LCD_STORE_LARGEST])
{
    int file = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (file < 0)
        return -1;
    struct stat status;
    uint32_t sum;
    bool ours = fstat(file, &status) == 0 && S_ISREG(status.st_mode) &&
                status.st_uid == geteuid() && !(status.st_mode & (S_IWGRP | S_IWOTH));
    ssize_t size = ours ? read(file, bytes, LCD_STORE_LARGEST) - (ssize_t)sizeof sum : -1;
    close(file);
    if (size < 0)
        return -1;
    memcpy(&sum, bytes + size, sizeof sum);
    return sum == checksum(bytes, (size_t)size) ? size : -1;
}

int64_t lcd_store_changed(const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0)
        return -1;
    return status.st_ctim.tv_sec * LCD_SECOND + status.st_ctim.tv_nsec;
}
