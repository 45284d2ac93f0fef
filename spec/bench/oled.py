# luma.oled's side of oled.lua, on a bus that only counts. For each pair of pictures on standard
# input, it prints the bytes that the second one takes.
import sys

import smbus2


class CountingBus:
    sent = 0

    def __init__(self, port):
        pass

    def write_i2c_block_data(self, address, control, data):
        CountingBus.sent += 2 + len(data)

    def i2c_rdwr(self, message):
        CountingBus.sent += 1 + len(message)

    def close(self):
        pass


smbus2.SMBus = CountingBus

from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306
from PIL import Image


def picture(dots):
    return Image.frombytes('L', (128, len(dots) // 128), bytes(255 * (dot == '#') for dot in dots)).convert('1')


for line in sys.stdin:
    before, after = map(picture, line.split())
    device = ssd1306(i2c(), height=before.height)
    device.display(before)
    CountingBus.sent = 0
    device.display(after)
    print(CountingBus.sent)
