# `make help` lists the targets. All output goes to build/.

PREFIX ?= /usr/local
LUADIR ?= $(PREFIX)/share/lua/5.4
LIBDIR ?= $(PREFIX)/lib/lua/5.4
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions
LUA ?= lua5.4
# In a cross build, LUA is the board's. This one runs here.
HOST_LUA ?= $(LUA)
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
BUILD ?= build
# The prefix of another libgpiod, with include/ and lib/ under it.
GPIOD_DIR ?=

PACKAGES = build-essential pkg-config lua5.4 liblua5.4-dev libgpiod-dev \
	libfreetype-dev libpng-dev libgif-dev libjpeg-dev libqrencode-dev libedit-dev \
	libfribidi-dev libutf8proc-dev libevdev-dev lua-socket
TEST_PACKAGES = lua-busted zbar-tools sigrok-cli xfonts-base fonts-dejavu-core tmux systemd git
BENCH_PACKAGES = python3-pil python3-qrcode python3-luma.oled

VERSION := $(shell sed -n "s/^local lcd = { version = '\(.*\)' }.*/\1/p" lua/lcd/init.lua)

export PREFIX LUADIR LIBDIR BINDIR MANDIR COMPLETIONDIR LUA HOST_LUA LUA_INCDIR CC CFLAGS CPPFLAGS \
	LDFLAGS PKG_CONFIG BUILD GPIOD_DIR VERSION

# Under sudo, build/ goes back to the owner of the clone, however the recipe ends.
ifeq ($(shell [ "$$(id -u)" = 0 ] && [ ! -O . ] && echo yes),yes)
GIVE_BACK = trap 'chown -hR $(shell stat -c %u:%g .) build 2>/dev/null || :' EXIT; trap exit HUP INT TERM;
endif
RUN = LUA_PATH='$(CURDIR)/lua/?.lua;$(CURDIR)/lua/?/init.lua;$(CURDIR)/?.lua;;' \
	LUA_CPATH='$(abspath $(BUILD))/?.so;;' PATH='$(abspath $(BUILD))/bin':"$$PATH"

.PHONY: all deps demo test install rock uninstall dist deb check-types check-packages bench pictures fuzz lint format clean help \
	serve-picture check-sanitizers check-gpiod2 check-vectors check-arm check-kernel check-rock

# The C build is a make of its own, so that it looks for libraries after `deps` has installed them.
all: $(filter deps,$(MAKECMDGOALS)) ## Build the library and build/bin/lcd
	@$(GIVE_BACK) $(MAKE) --no-print-directory -f csrc/build.mk

deps: ## Install the Debian packages; with `test` or `bench`, what that needs too
	@spec/tools/install-packages $(PACKAGES) $(if $(filter test,$(MAKECMDGOALS)),$(TEST_PACKAGES)) \
		$(if $(filter bench,$(MAKECMDGOALS)),$(BENCH_PACKAGES))
	@$(if $(filter test,$(MAKECMDGOALS)),spec/tools/unpack-lcdproc)

demo: all ## Show the demo, on hardware if a config file names some
	@$(BUILD)/bin/lcd demo

test: all ## Run the specs, or those named by SPECS
	@$(MAKE) --no-print-directory -f csrc/build.mk $(BUILD)/torment.so
	@$(RUN) $(PRELOAD) $(LUA) spec/tools/busted.lua $(SPECS)

install: all ## Install under PREFIX, and DESTDIR if given
	@$(GIVE_BACK) $(MAKE) --no-print-directory -f csrc/build.mk install

# What the rockspec asks for.
rock:
	@$(GIVE_BACK) $(MAKE) --no-print-directory -f csrc/build.mk rock

uninstall: ## Remove what `install` put there
	@sh rockspec/packaging/remove-files all '$(DESTDIR)$(LUADIR)' '$(DESTDIR)$(LIBDIR)'
	@rm -f '$(DESTDIR)$(BINDIR)/lcd' '$(DESTDIR)$(MANDIR)/man1/lcd.1' '$(DESTDIR)$(COMPLETIONDIR)/lcd'

dist: ## Put a source tarball and a source rock in build/dist/
	@$(GIVE_BACK) rockspec/packaging/make-dist

deb: $(filter deps,$(MAKECMDGOALS)) ## Put a Debian package in build/dist/
	+@$(GIVE_BACK) rockspec/packaging/make-deb

bench: all ## Measure the bus and drawing
	@$(RUN) $(LUA) spec/bench/run.lua

pictures: all ## Draw docs/pictures/ from the examples
	@$(RUN) $(LUA) spec/tools/pictures.lua docs/pictures

serve-picture: all ## Draw the picture of an LCDproc client, which differs from run to run
	@spec/tools/unpack-lcdproc
	@$(RUN) $(LUA) spec/tools/serve-picture.lua docs/pictures

FUZZ_SECONDS ?= 300
SANITIZERS = -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
SANITIZED = BUILD=build/sanitized CFLAGS='-O1 -g $(SANITIZERS)' LDFLAGS='$(SANITIZERS)' \
	PRELOAD="LD_PRELOAD=$$($(CC) -print-file-name=libasan.so)"

fuzz: ## Fuzz under the sanitizers for FUZZ_SECONDS, from FUZZ_SEED or the time
	FUZZ_SECONDS=$(FUZZ_SECONDS) $(MAKE) test SPECS=spec/fuzz $(SANITIZED)

check-sanitizers: ## Run the specs under AddressSanitizer and UndefinedBehaviorSanitizer
	$(MAKE) test $(SANITIZED)

GPIOD2 = BUILD=build/gpiod2 GPIOD_DIR=build/gpiod2/root/usr

build/gpiod2/root:
	spec/tools/unpack-packages trixie $$(dpkg --print-architecture) $@ libgpiod3 libgpiod-dev

check-gpiod2: build/gpiod2/root ## Build against libgpiod 2 and run the specs
	$(MAKE) test $(GPIOD2)

check-vectors: ## Check that the compiler vectorises the blit kernels, on x86-64 and ARM
	spec/tools/check-vectors

check-arm: ## Run the core specs on 32-bit and 64-bit ARM under qemu-user
	spec/tools/check-arm armhf
	spec/tools/check-arm arm64

check-kernel: all build/gpiod2/root ## Run both libgpiod ports on a real kernel under QEMU
	@$(MAKE) --no-print-directory -f csrc/build.mk $(BUILD)/torment.so
	@$(MAKE) --no-print-directory -f csrc/build.mk all build/gpiod2/torment.so $(GPIOD2)
	spec/kernel/run $(BUILD) build/gpiod2

check-rock: build/gpiod2/root ## Install in each supported way, and run the result outside the checkout
	spec/tools/check-rock

check-packages: ## Upgrade from each release, and install, upgrade and remove the Debian package
	spec/tools/check-packages

check-types: ## Run lua-language-server on the newer source, and on the examples as an editor would
	spec/tools/check-types

C_FILES = $(shell find csrc spec -name '*.[ch]')

lint: build/gpiod2/root ## Run the linters, and the compiler with warnings as errors
	@clang-format --dry-run -Werror $(C_FILES)
	stylua --check lua spec examples rockspec
	luacheck --quiet lua spec examples rockspec
	$(MAKE) all BUILD=build/strict CFLAGS='-O2 -Werror'
	$(MAKE) all $(GPIOD2) BUILD=build/strict2 CFLAGS='-O2 -Werror'
	@$(MAKE) --no-print-directory -f csrc/build.mk tidy
	@$(MAKE) --no-print-directory -f csrc/build.mk tidy $(GPIOD2) TIDY=csrc/port/gpiod2.c

format: ## Format all C and Lua, and write the lists of files and the release's rockspec
	rockspec/packaging/list-files
	@clang-format -i $(C_FILES)
	stylua lua spec examples rockspec

clean: ## Remove build/
	rm -rf build

help: ## List the targets
	@sed -n 's/^\([a-z0-9-]*\):.*## /\1\t/p' Makefile | expand -t 18
