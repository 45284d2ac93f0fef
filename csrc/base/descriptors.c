#include "base/descriptors.h"

#include <fcntl.h>
#include <unistd.h>

void lcd_reserve_standard_descriptors(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        /* Each opening takes the lowest free number. A root that has no /dev/null has itself. */
        if (fcntl(descriptor, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0)
            open("/", O_RDONLY);
    }
}
