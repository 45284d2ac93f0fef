# Builds and installs the shared objects. The top Makefile runs this, and sets its variables.

found = $(shell $(PKG_CONFIG) --exists $(1) 2>/dev/null && echo $(1))
includes = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(1) 2>/dev/null))
hash := \#
compiles = $(shell printf '$(1)' | $(CC) $(FLAGS) -E -x c - >/dev/null 2>&1 && echo yes)

LUA_PACKAGE := $(firstword $(foreach name,lua5.4 lua-5.4 lua54 lua,$(call found,$(name))))
LUA_FLAGS := $(if $(LUA_INCDIR),-isystem $(LUA_INCDIR),$(call includes,$(LUA_PACKAGE)))

ifeq ($(filter-out /usr /usr/,$(GPIOD_DIR)),)
GPIOD_FLAGS := $(call includes,libgpiod)
GPIOD_LIBS := $(shell $(PKG_CONFIG) --libs libgpiod 2>/dev/null || echo -lgpiod)
else
GPIOD_ROOT := $(abspath $(patsubst %/include/gpiod.h,%,$(firstword \
	$(wildcard $(GPIOD_DIR)/include/gpiod.h $(GPIOD_DIR)/usr/include/gpiod.h))))
GPIOD_LIBDIR := $(dir $(firstword $(wildcard $(addsuffix /libgpiod.so, \
	$(GPIOD_ROOT)/lib/$(shell $(CC) -print-multiarch) $(GPIOD_ROOT)/lib $(GPIOD_ROOT)/lib64))))
ifeq ($(and $(GPIOD_ROOT),$(GPIOD_LIBDIR)),)
$(error GPIOD_DIR=$(GPIOD_DIR) must hold include/gpiod.h and lib/libgpiod.so)
endif
GPIOD_FLAGS := -isystem $(GPIOD_ROOT)/include
GPIOD_LIBS := -L$(GPIOD_LIBDIR) -Wl,-rpath,$(GPIOD_LIBDIR) -lgpiod
endif

WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wundef -Wvla \
	-Wstrict-prototypes -Wmissing-prototypes
FLAGS := -std=c11 -D_GNU_SOURCE -Icsrc $(GPIOD_FLAGS) $(LUA_FLAGS) $(CPPFLAGS)

ifeq ($(call compiles,$(hash)include <lua.h>\n),)
$(error Lua 5.4's headers or a C compiler are missing: run `make deps`, or install liblua5.4-dev)
endif
ifeq ($(call compiles,$(hash)include <lua.h>\n$(hash)if LUA_VERSION_NUM != 504\n$(hash)error\n$(hash)endif\n),)
$(error lcd needs Lua 5.4, and this lua.h is of another version: install liblua5.4-dev, or set LUA_INCDIR)
endif
ifeq ($(call compiles,$(hash)include <gpiod.h>\n),)
$(error libgpiod's header is missing: run `make deps`, or install libgpiod-dev)
endif
GPIOD_MAJOR := $(if $(call compiles,$(hash)include <gpiod.h>\n$(hash)ifdef GPIOD_LINE_BULK_MAX_LINES\n$(hash)error\n$(hash)endif\n),2,1)

CORE := $(filter-out csrc/port/gpiod%.c,$(wildcard $(patsubst %,csrc/%/*.c, \
	base binding bus canvas controller controller/* panel port sim))) csrc/port/gpiod$(GPIOD_MAJOR).c

# Each optional module: its pkg-config name, and its sources beside its own binding.
editor := libedit codec/editor
evdev := libevdev
freetype := freetype2 codec/face*
fribidi := fribidi
gif := libgif codec/gif* binding/optional/picture
jpeg := libjpeg codec/jpeg* binding/optional/picture
png := libpng codec/png* binding/optional/picture
qr := libqrencode codec/qr
utf8proc := libutf8proc
package = $(firstword $($(1)))
sources = $(wildcard $(patsubst %,csrc/%.c, \
	$(wordlist 2,9,$($(1))) binding/optional/$(1) binding/args base/error))
MODULES := editor evdev freetype fribidi gif jpeg png qr utf8proc
OPTIONAL := $(foreach name,$(MODULES),$(if $(call found,$(call package,$(name))),$(name)))
FLAGS += $(foreach name,$(OPTIONAL),$(call includes,$(call package,$(name))))

objects = $(patsubst csrc/%.c,$(BUILD)/objects/%.o,$(1))
LIBRARIES := $(BUILD)/lcd/core.so $(OPTIONAL:%=$(BUILD)/lcd/optional/%.so)
COMPILE := $(CC) $(FLAGS) $(WARNINGS) -fPIC -fno-plt -fvisibility=hidden $(CFLAGS)
LINK = $(CC) -shared $(LDFLAGS) -o $@ $(filter %.o,$^)

INTERPRETER = $(hash)!$(if $(filter /%,$(LUA)),,/usr/bin/env )$(LUA)

# The lcd command: $(1) is where the Lua files are, and $(2) the shared objects.
define launcher
printf '%s\n' '$(INTERPRETER)' \
	'package.path = [[$(1)/?.lua;$(1)/?/init.lua;]] .. package.path' \
	'package.cpath = [[$(2)/?.so;]] .. package.cpath' \
	'os.exit(require("lcd.cli").main(arg), true)'
endef

.PHONY: all install rock tidy FORCE
.SECONDARY:
all: $(LIBRARIES) $(BUILD)/bin/lcd
	@:

# Another compiler, flag or libgpiod rebuilds everything.
$(BUILD)/settings: FORCE
	@mkdir -p $(@D)
	@echo '$(COMPILE) $(LDFLAGS) $(GPIOD_LIBS) $(LUA) $(CURDIR)' >$@.new
	@cmp -s $@.new $@ && rm $@.new || { mv $@.new $@; \
		echo 'Building for libgpiod $(GPIOD_MAJOR); optional modules: $(or $(strip $(OPTIONAL)),none)'; }

# -O2 alone vectorises too timidly, and not at all before GCC 12.
$(patsubst %,$(BUILD)/objects/canvas/%.o,blit dither figure raster scaler): COMPILE += -O3 -fno-math-errno

$(BUILD)/objects/%.o: csrc/%.c $(BUILD)/settings
	@mkdir -p $(@D)
	@$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/lcd/core.so: $(call objects,$(CORE))
	@mkdir -p $(@D)
	@$(LINK) $(GPIOD_LIBS) -lm

.SECONDEXPANSION:
$(BUILD)/lcd/optional/%.so: $$(call objects,$$(call sources,$$*))
	@mkdir -p $(@D)
	@$(LINK) $(shell $(PKG_CONFIG) --libs $(call package,$*))

$(BUILD)/bin/lcd: $(BUILD)/settings
	@mkdir -p $(@D)
	@$(call launcher,$(CURDIR)/lua,$(abspath $(BUILD))) >$@
	@chmod +x $@

install: all
	@sh rockspec/packaging/remove-files all '$(DESTDIR)$(LUADIR)' '$(DESTDIR)$(LIBDIR)'
	@cd lua && find lcd -name '*.lua' -exec install -Dm644 {} '$(abspath $(DESTDIR)$(LUADIR))/{}' ';'
	@$(foreach file,$(LIBRARIES),install -Dm755 $(file) '$(file:$(BUILD)/%=$(DESTDIR)$(LIBDIR)/%)' &&) :
	@install -d '$(DESTDIR)$(BINDIR)'
	@rm -f '$(DESTDIR)$(BINDIR)/lcd'
	@$(call launcher,$(LUADIR),$(LIBDIR)) >'$(DESTDIR)$(BINDIR)/lcd'
	@chmod 755 '$(DESTDIR)$(BINDIR)/lcd'
	@if command -v $(HOST_LUA) >/dev/null; then \
		$(HOST_LUA) rockspec/packaging/manual.lua >$(BUILD)/lcd.1 && \
		$(HOST_LUA) rockspec/packaging/completion.lua >$(BUILD)/completion && \
		install -Dm644 $(BUILD)/lcd.1 '$(DESTDIR)$(MANDIR)/man1/lcd.1' && \
		install -Dm644 $(BUILD)/completion '$(DESTDIR)$(COMPLETIONDIR)/lcd'; \
	else echo 'There is no $(HOST_LUA) here to write the man page and the completion: set HOST_LUA'; fi
	@echo 'Installed $(DESTDIR)$(BINDIR)/lcd and its library'

# A rockspec lists its files, so an empty one stands for each optional module that was not built.
rock: all
	@mkdir -p $(BUILD)/lcd/optional
	@$(foreach name,$(filter-out $(OPTIONAL),$(MODULES)),: >$(BUILD)/lcd/optional/$(name).so;)
	@printf '%s\n' '$(INTERPRETER)' 'local TREE = [[$(ROCK_DIR)/../../../../..]]' | \
		cat - rockspec/packaging/rock-command.lua >$(BUILD)/command.lua
	@chmod +x $(BUILD)/command.lua

$(BUILD)/torment.so: spec/support/torment.c $(BUILD)/settings
	@$(COMPILE) -shared $(LDFLAGS) -o $@ $<

TIDY = $(sort $(CORE) $(foreach name,$(OPTIONAL),$(call sources,$(name)))) $(wildcard spec/*/*.c)
tidy:
	@printf '%s\n' $(TIDY) | xargs -P "$$(nproc)" -I {} clang-tidy --quiet {} -- $(FLAGS)

-include $(wildcard $(BUILD)/objects/*/*.d $(BUILD)/objects/*/*/*.d)
