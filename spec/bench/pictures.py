"""Pillow's side of pictures.lua. `make FOLDER` makes the files, `peak PATH` fits a picture and prints
the peak memory, and any other verb prints the CPU time that it takes."""
import os
import re
import sys
import time

from PIL import Image, ImageFilter, ImageSequence


def photograph(size):
    """Soft shapes under grain."""
    shapes = [Image.effect_noise((24, 16), 80).resize(size, Image.BICUBIC) for _ in 'RGB']
    grain = Image.effect_noise(size, 24)
    return Image.merge('RGB', [Image.blend(band, grain, 0.2) for band in shapes])


def make_files():
    large = photograph((1920, 1080))
    for extension in 'bmp', 'ppm', 'png', 'jpg':
        large.save('1080p.' + extension)
    large.convert('L').save('1080p.pgm')
    large.convert('1').save('1080p.pbm')
    large.convert('P').save('1080p.gif')
    for extension in 'bmp', 'png', 'gif', 'pbm', 'xbm':
        large.resize((128, 64)).convert('1').save('128x64.' + extension)
    frames = [photograph((320, 240)).filter(ImageFilter.BLUR).convert('P') for _ in range(20)]
    frames[0].save('20-frames.gif', save_all=True, append_images=frames[1:])
    huge = photograph((8000, 6000))
    huge.save('48mp.jpg', quality=92)
    huge.save('48mp-progressive.jpg', quality=92, progressive=True)


def fitted(picture):
    picture.draft('L', (256, 128))
    picture = picture.convert('L')
    picture.thumbnail((128, 64), Image.BOX)
    return picture.convert('1')


def job_for(verb, path):
    if verb == 'save':
        dots = Image.open(re.sub(r'-out\.\w+$', '.pbm', path)).copy()
        return lambda: dots.save(path)
    if verb == 'qr':
        import qrcode
        return lambda: qrcode.make('https://www.lua.org/manual/5.4/', box_size=2, border=2)
    return {
        'load': lambda: Image.open(path).convert('1', dither=Image.NONE),
        'fit': lambda: fitted(Image.open(path)),
        'dither': lambda: Image.open(path).convert('1'),
        'play': lambda: [fitted(frame) for frame in ImageSequence.Iterator(Image.open(path))],
    }[verb]


def best(job):
    times = []
    while len(times) < 3 or sum(times) < 0.2:
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def main(verb, path):
    if verb == 'make':
        os.chdir(path)
        make_files()
        print('made')
    elif verb == 'peak':
        fitted(Image.open(path))
        with open('/proc/self/status') as status:
            print(re.search(r'VmHWM:\s*(\d+)', status.read())[1])
    else:
        print(best(job_for(verb, path)))


main(*sys.argv[1:])
