#include "base/child.h"

#include "base/clock.h"
#include "base/descriptors.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { GRACE_MS = 200, NOT_RUNNABLE = 126, NOT_FOUND = 127, SIGNAL_BASE = 128 };

/* Its $0 is the session. The third and fourth fields after a process's name are its group and its
 * session. A line on its input says that the session has already been sent SIGTERM. */
static const char WATCHMAN[] =
    "trap '' TERM; "
    "send() { signal=$1; kill -$signal -$0; "
    "for file in /proc/[0-9]*/stat; do read -r line <$file || continue; set -- ${line##*) }; "
    "[ \"$4\" != $0 ] || [ \"$3\" = $0 ] || kill -$signal ${line%% *}; done; }; "
    "read _ || send TERM; sleep 0.5; send KILL";

static void close_all_but_standard(void)
{
#ifdef SYS_close_range
    if (syscall(SYS_close_range, STDERR_FILENO + 1, ~0U, 0) == 0)
        return;
#endif
    for (long descriptor = sysconf(_SC_OPEN_MAX) - 1; descriptor > STDERR_FILENO; descriptor--)
        close((int)descriptor);
}

/* In the new process. A descriptor of -1 stands for /dev/null. */
static _Noreturn void become(const char *const *words, const int standard[3])
{
    sigset_t none;
    setsid();
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        int source = standard[descriptor] < 0 ? open("/dev/null", O_RDWR) : standard[descriptor];
        if (source >= 0)
            dup2(source, descriptor);
    }
    close_all_but_standard();
    for (int signal = 1; signal < NSIG; signal++)
        sigaction(signal, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    execvp(words[0], (char *const *)words);
    int cause = errno;
    char name[64] = {0};
    for (size_t i = 0; i < sizeof name - 1 && words[0][i]; i++)
        name[i] = (char)(words[0][i] >= ' ' && words[0][i] <= '~' ? words[0][i] : '?');
    dprintf(STDERR_FILENO, "lcd: cannot run %s: %s\n", name, strerror(cause));
    _exit(cause == ENOENT ? NOT_FOUND : NOT_RUNNABLE);
}

/* Signals are blocked meanwhile, so that none of our handlers runs in the new process. */
static pid_t start(const char *const *words, const int standard[3])
{
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &before);
    pid_t process = fork();
    if (process == 0)
        become(words, standard);
    int cause = errno;
    sigprocmask(SIG_SETMASK, &before, NULL);
    errno = cause;
    return process > 0 ? process : 0;
}

static int open_pidfd(pid_t process)
{
#ifdef SYS_pidfd_open
    return (int)syscall(SYS_pidfd_open, process, 0);
#else
    (void)process;
    return -1;
#endif
}

bool lcd_child_start(struct lcd_child *child, const char *const *words, struct lcd_error *error)
{
    int lifeline[2] = {-1, -1}, output[2] = {-1, -1};
    lcd_reserve_standard_descriptors();
    *child = (struct lcd_child){0};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, lifeline) == 0 &&
        pipe2(output, O_CLOEXEC) == 0)
        child->session = child->command = start(words, (int[]){-1, output[1], STDERR_FILENO});
    char session[24];
    snprintf(session, sizeof session, "%ld", (long)child->session);
    if (child->session)
        child->watchman = start((const char *[]){"/bin/sh", "-c", WATCHMAN, session, NULL},
                                (int[]){lifeline[0], -1, -1});
    if (!child->watchman)
        lcd_fail(error, "command", "cannot start %s: %s", words[0], strerror(errno));
    child->lifeline = lifeline[1];
    child->output = output[0];
    child->ending = child->session ? open_pidfd(child->command) : -1;
    const int spare[] = {lifeline[0], output[1], lifeline[1], output[0]};
    for (int index = 0; index < (child->session ? 2 : 4); index++)
        if (spare[index] >= 0)
            close(spare[index]);
    bool started = child->watchman != 0;
    if (!started)
        lcd_child_stop(child);
    return started;
}

bool lcd_child_has_ended(struct lcd_child *child)
{
    int how = 0; /* it stays so where SIGCHLD is ignored, and the kernel keeps no status */
    if (child->command && waitpid(child->command, &how, WNOHANG) != 0) {
        child->command = 0;
        child->status = WIFSIGNALED(how) ? SIGNAL_BASE + WTERMSIG(how) : WEXITSTATUS(how);
    }
    return child->command == 0;
}

/* Until the command has ended and all of its pipeline has let go of the output, or the time is up.
 */
static void await_end(struct lcd_child *child, int milliseconds)
{
    lcd_ns give_up = lcd_clock_now((struct lcd_clock){0}) + milliseconds * LCD_MS;
    char unwanted[4096];
    for (bool open = true;
         (open || !lcd_child_has_ended(child)) && lcd_clock_now((struct lcd_clock){0}) < give_up;)
        if (poll(&(struct pollfd){.fd = open ? child->output : -1, .events = POLLIN}, 1, 1) > 0)
            open = read(child->output, unwanted, sizeof unwanted) != 0;
}

/* The command's own group gets the signal in one call. A shell that got it later than its child
 * would have time to say "Terminated". */
static void signal_session(const struct lcd_child *child, int signal)
{
    if (kill(-child->session, signal) != 0 && child->command)
        kill(child->command, signal); /* it has not yet made its session */
    DIR *processes = opendir("/proc");
    if (!processes)
        return;
    for (const struct dirent *entry; (entry = readdir(processes));) {
        pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
        if (process > 0 && getsid(process) == child->session && getpgid(process) != child->session)
            kill(process, signal);
    }
    closedir(processes);
}

void lcd_child_terminate(struct lcd_child *child)
{
    if (!child->session || child->terminated)
        return;
    child->terminated = true;
    signal_session(child, SIGTERM);
    (void)send(child->lifeline, "\n", 1, MSG_NOSIGNAL | MSG_DONTWAIT);
}

void lcd_child_stop(struct lcd_child *child)
{
    if (!child->session)
        return;
    if (!child->terminated) {
        signal_session(child, SIGTERM);
        await_end(child, GRACE_MS);
    }
    signal_session(child, SIGKILL);
    if (!lcd_child_has_ended(child))
        await_end(child, GRACE_MS);
    if (child->watchman) {
        kill(child->watchman, SIGKILL);
        kill(-child->watchman, SIGKILL); /* its sleep */
        while (waitpid(child->watchman, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    close(child->lifeline);
    close(child->output);
    if (child->ending >= 0)
        close(child->ending);
    child->session = child->watchman = child->command = 0;
}
