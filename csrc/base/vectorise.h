/* Include this first in a file of long, plain loops. GCC's -O2 alone would not vectorise them. */
#ifndef LCD_BASE_VECTORISE_H
#define LCD_BASE_VECTORISE_H

#if defined(__OPTIMIZE__) && !defined(__clang__)
#pragma GCC optimize("O3")
#endif

#endif
