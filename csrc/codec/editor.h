/* Line editing, history and completion, through libedit. */
#ifndef LCD_CODEC_EDITOR_H
#define LCD_CODEC_EDITOR_H

#include <stdbool.h>
#include <stddef.h>

/* Given the line up to the cursor, returns what to insert, or NULL. It may print. */
typedef const char *lcd_completer(void *context, const char *line, size_t length);

/* A zeroed editor is closed. An open one must not move. */
struct lcd_editor {
    struct editline *line;
    struct history *history;
    char prompt[32];
    lcd_completer *complete;
    void *context;
};

/* The editor needs closing even after a failure. */
bool lcd_editor_open(struct lcd_editor *editor);

/* A line with its line feed, or NULL at the end of input or after a signal. */
const char *lcd_editor_read(struct lcd_editor *editor, const char *prompt);

void lcd_editor_remember(struct lcd_editor *editor, const char *line);
void lcd_editor_load(struct lcd_editor *editor, const char *path);
void lcd_editor_save(struct lcd_editor *editor, const char *path);
void lcd_editor_close(struct lcd_editor *editor);

#endif
