#include "codec/editor.h"

#include <histedit.h>
#include <stdio.h>

enum { HISTORY_LINES = 1000 };

static struct lcd_editor *editor_of(EditLine *line)
{
    struct lcd_editor *editor = NULL;
    el_get(line, EL_CLIENTDATA, &editor);
    return editor;
}

static char *prompt_of(EditLine *line)
{
    return editor_of(line)->prompt;
}

static unsigned char complete(EditLine *line, int key)
{
    (void)key;
    struct lcd_editor *editor = editor_of(line);
    const LineInfo *typed = el_line(line);
    const char *rest =
        editor->complete(editor->context, typed->buffer, (size_t)(typed->cursor - typed->buffer));
    if (!rest)
        return CC_ERROR;
    return el_insertstr(line, rest) == 0 ? CC_REFRESH : CC_REDISPLAY;
}

bool lcd_editor_open(struct lcd_editor *editor)
{
    HistEvent event;
    editor->line = el_init("lcd", stdin, stdout, stderr);
    editor->history = history_init();
    if (!editor->line || !editor->history)
        return false;
    history(editor->history, &event, H_SETSIZE, HISTORY_LINES);
    history(editor->history, &event, H_SETUNIQUE, 1);
    el_set(editor->line, EL_CLIENTDATA, editor);
    el_set(editor->line, EL_PROMPT, prompt_of);
    el_set(editor->line, EL_EDITOR, "emacs");
    el_set(editor->line, EL_SIGNAL, 1);
    el_set(editor->line, EL_HIST, history, editor->history);
    el_set(editor->line, EL_ADDFN, "complete", "Complete a name", complete);
    el_set(editor->line, EL_BIND, "^I", "complete", NULL);
    el_set(editor->line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(editor->line, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    el_source(editor->line, NULL);
    return true;
}

const char *lcd_editor_read(struct lcd_editor *editor, const char *prompt)
{
    int count;
    snprintf(editor->prompt, sizeof editor->prompt, "%s", prompt);
    const char *line = el_gets(editor->line, &count);
    return count > 0 ? line : NULL;
}

void lcd_editor_remember(struct lcd_editor *editor, const char *line)
{
    HistEvent event;
    history(editor->history, &event, H_ENTER, line);
}

void lcd_editor_load(struct lcd_editor *editor, const char *path)
{
    HistEvent event;
    history(editor->history, &event, H_LOAD, path);
}

void lcd_editor_save(struct lcd_editor *editor, const char *path)
{
    HistEvent event;
    history(editor->history, &event, H_SAVE, path);
}

void lcd_editor_close(struct lcd_editor *editor)
{
    if (editor->line)
        el_end(editor->line);
    if (editor->history)
        history_end(editor->history);
    *editor = (struct lcd_editor){0};
}
