# `make help` lists the targets. All output goes to build/.

PREFIX ?= /usr/local
LUADIR ?= $(PREFIX)/share/lua/5.4
LIBDIR ?= $(PREFIX)/lib/lua/5.4
BINDIR ?= $(PREFIX)/bin
LUA ?= lua5.4
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
BUILD ?= build
# The prefix of another libgpiod, with include/ and lib/ under it.
GPIOD_DIR ?=

PACKAGES = build-essential pkg-config lua5.4 liblua5.4-dev libgpiod-dev \
	libfreetype-dev libpng-dev libgif-dev libjpeg-dev libqrencode-dev libedit-dev \
	libfribidi-dev libutf8proc-dev lua-socket
TEST_PACKAGES = lua-busted zbar-tools sigrok-cli xfonts-base fonts-dejavu-core tmux systemd

export PREFIX LUADIR LIBDIR BINDIR LUA LUA_INCDIR CC CFLAGS LDFLAGS PKG_CONFIG BUILD GPIOD_DIR
RUN = LUA_PATH='$(CURDIR)/lua/?.lua;$(CURDIR)/lua/?/init.lua;$(CURDIR)/?.lua;;' \
	LUA_CPATH='$(abspath $(BUILD))/?.so;;' PATH='$(abspath $(BUILD))/bin':"$$PATH"

.PHONY: all deps demo test install rock uninstall bench pictures fuzz lint format clean help \
	serve-picture check-sanitizers check-gpiod2 check-vectors check-arm check-kernel check-rock

# The C build is a make of its own, so that it looks for libraries after `deps` has installed them.
all: $(filter deps,$(MAKECMDGOALS)) ## Build the library and build/bin/lcd
	@$(MAKE) --no-print-directory -f csrc/build.mk

deps: ## Install the Debian packages; with `test`, those of the specs too
	@spec/tools/install-packages $(PACKAGES) $(if $(filter test,$(MAKECMDGOALS)),$(TEST_PACKAGES))
	@$(if $(filter test,$(MAKECMDGOALS)),spec/tools/unpack-lcdproc)

demo: all ## Show the demo, on hardware if a config file names some
	@$(BUILD)/bin/lcd demo

test: all ## Run the specs, or those named by SPECS
	@$(MAKE) --no-print-directory -f csrc/build.mk $(BUILD)/torment.so
	@$(RUN) $(PRELOAD) $(LUA) spec/tools/busted.lua $(SPECS)

install: all ## Install under PREFIX, and DESTDIR if given
	@$(MAKE) --no-print-directory -f csrc/build.mk install

# What the rockspec asks for.
rock:
	@$(MAKE) --no-print-directory -f csrc/build.mk rock

uninstall: ## Remove what `install` put there
	rm -rf '$(DESTDIR)$(LUADIR)/lcd' '$(DESTDIR)$(LIBDIR)/lcd' '$(DESTDIR)$(BINDIR)/lcd'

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

C_FILES = $(shell find csrc spec -name '*.[ch]')

lint: build/gpiod2/root ## Run the linters, and the compiler with warnings as errors
	clang-format --dry-run -Werror $(C_FILES)
	stylua --check lua spec examples rockspec
	luacheck --quiet lua spec examples rockspec
	$(MAKE) all BUILD=build/strict CFLAGS='-O2 -Werror'
	$(MAKE) all $(GPIOD2) BUILD=build/strict2 CFLAGS='-O2 -Werror'
	@$(MAKE) --no-print-directory -f csrc/build.mk tidy
	@$(MAKE) --no-print-directory -f csrc/build.mk tidy $(GPIOD2) TIDY=csrc/port/gpiod2.c

format: ## Format all C and Lua, and list the modules in the rockspec
	listed=$$(packaging/list-files) && printf '%s\n' "$$listed" >rockspec/lcd-scm-1.rockspec
	clang-format -i $(C_FILES)
	stylua lua spec examples rockspec

clean: ## Remove build/
	rm -rf build

help: ## List the targets
	@sed -n 's/^\([a-z0-9-]*\):.*## /\1\t/p' Makefile | expand -t 18
