---@meta
-- The canvas methods that are written in C. The REPL's help() reads this file too.

---@class lcd.CoreCanvas
local Canvas = {}

---The dots, page-major: byte `page * width + x`, with bit 0 on top.
---@return string
function Canvas:bytes() end

---The dots as rows of `#` and `.`, which lcd.art reads back.
---@return string
function Canvas:art() end

---Whether a dot is set.
---@param x number
---@param y number
---@return boolean
function Canvas:get(x, y) end

---Draws one dot.
---@param x number
---@param y number
---@param ink? lcd.Ink 'set' (the default), 'clear', 'invert' or a pattern.
function Canvas:pixel(x, y, ink) end

---Draws a line, both ends included.
---@param x0 number
---@param y0 number
---@param x1 number
---@param y1 number
---@param ink? lcd.Ink
function Canvas:line(x0, y0, x1, y1, ink) end

---Outlines a box.
---@param x number
---@param y number
---@param width number
---@param height number
---@param ink? lcd.Ink
function Canvas:rect(x, y, width, height, ink) end

---Fills a box.
---@param x number
---@param y number
---@param width number
---@param height number
---@param ink? lcd.Ink
function Canvas:fill(x, y, width, height, ink) end

---Outlines a circle round a centre.
---@param x number
---@param y number
---@param radius number
---@param ink? lcd.Ink
function Canvas:circle(x, y, radius, ink) end

---Fills a circle round a centre.
---@param x number
---@param y number
---@param radius number
---@param ink? lcd.Ink
function Canvas:fill_circle(x, y, radius, ink) end

---Outlines an ellipse round a centre.
---@param x number
---@param y number
---@param rx number
---@param ry number
---@param ink? lcd.Ink
function Canvas:ellipse(x, y, rx, ry, ink) end

---Fills an ellipse round a centre.
---@param x number
---@param y number
---@param rx number
---@param ry number
---@param ink? lcd.Ink
function Canvas:fill_ellipse(x, y, rx, ry, ink) end

---Outlines a box with round corners.
---@param x number
---@param y number
---@param width number
---@param height number
---@param radius number
---@param ink? lcd.Ink
function Canvas:round_rect(x, y, width, height, radius, ink) end

---Fills a box with round corners.
---@param x number
---@param y number
---@param width number
---@param height number
---@param radius number
---@param ink? lcd.Ink
function Canvas:fill_round_rect(x, y, width, height, radius, ink) end

---Draws part of a circle. Angles are degrees, clockwise from the top.
---@param x number
---@param y number
---@param radius number
---@param from number
---@param to number
---@param ink? lcd.Ink
function Canvas:arc(x, y, radius, from, to, ink) end

---Fills a slice of a circle, or with an inner radius, of a ring.
---@param x number
---@param y number
---@param radius number
---@param from number
---@param to number
---@param ink? lcd.Ink
---@param inner? number
function Canvas:fill_arc(x, y, radius, from, to, ink, inner) end

---Outlines a closed polygon, given as { x1, y1, x2, y2, ... }.
---@param points number[]
---@param ink? lcd.Ink
function Canvas:polygon(points, ink) end

---Fills a polygon and its outline, by the even-odd rule.
---@param points number[]
---@param ink? lcd.Ink
function Canvas:fill_polygon(points, ink) end

---Outlines a triangle.
---@param x0 number
---@param y0 number
---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param ink? lcd.Ink
function Canvas:triangle(x0, y0, x1, y1, x2, y2, ink) end

---Fills a triangle.
---@param x0 number
---@param y0 number
---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param ink? lcd.Ink
function Canvas:fill_triangle(x0, y0, x1, y1, x2, y2, ink) end

---Blanks everything inside the clip.
function Canvas:clear() end

---Draws another canvas, or this one, at any offset.
---@param source lcd.Canvas
---@param x number
---@param y number
---@param mode? 'copy'|'or'|'and'|'xor'|'clear'
function Canvas:blit(source, x, y, mode) end

---Moves what is inside the clip. What is uncovered is blank.
---@param dx number
---@param dy number
function Canvas:scroll(dx, dy) end

---Confines drawing to a box. With no arguments, lifts that.
---@param x? number
---@param y? number
---@param width? number
---@param height? number
function Canvas:clip(x, y, width, height) end

---The box that drawing is confined to.
---@return integer x, integer y, integer width, integer height
function Canvas:get_clip() end

return Canvas
