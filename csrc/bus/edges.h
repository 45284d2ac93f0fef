/* Internal to the bus: single edges, each made no sooner than the datasheet allows. */
#ifndef LCD_BUS_EDGES_H
#define LCD_BUS_EDGES_H

#include "bus/bus.h"

lcd_ns lcd_edge_now(struct lcd_bus *bus);

/* Returns the time. */
lcd_ns lcd_edge_wait(struct lcd_bus *bus, lcd_ns deadline);

/* Waits until what was written has reached the pins, where that can be after its call. */
void lcd_edge_land(struct lcd_bus *bus);

/* Sends what a port has queued, and tells the time on the clock rather than on the port's line. */
lcd_ns lcd_edge_drain(struct lcd_bus *bus);

/* Sets the lines of `mask` at once, with no regard for time. */
void lcd_edge_move(struct lcd_bus *bus, lcd_levels mask, lcd_levels levels);

/* Turns the data lines round. R/W is low whenever the board drives them. */
void lcd_edge_turn(struct lcd_bus *bus, bool input);

/* Puts a cycle's RS, R/W and selects on the lines. */
void lcd_edge_address(struct lcd_bus *bus, struct lcd_cycle cycle);

/* Raises E, with the cycle's byte if the board is driving. */
void lcd_edge_rise(struct lcd_bus *bus, struct lcd_cycle cycle, lcd_ns not_before);
uint8_t lcd_edge_sample(struct lcd_bus *bus);
void lcd_edge_fall(struct lcd_bus *bus);

/* A whole cycle, on a port that takes bytes. A recording shows it as a pulse of E. */
void lcd_edge_send(struct lcd_bus *bus, struct lcd_cycle cycle, lcd_ns not_before);

/* Reads from such a port. A recording does not show it. After a failure the bytes are zero. */
void lcd_edge_receive(struct lcd_bus *bus, bool rs, uint8_t *bytes, size_t count);

#endif
