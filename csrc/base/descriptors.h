/* Keeping devices off descriptors 0, 1 and 2. */
#ifndef LCD_BASE_DESCRIPTORS_H
#define LCD_BASE_DESCRIPTORS_H

/* Puts /dev/null on each of the three that is closed. Otherwise the next device to open would take
 * its number, and what the program prints would go to that device. It must precede each opening. */
void lcd_reserve_standard_descriptors(void);

#endif
