-- Internal: the most that the server holds. docs/serve.md states them.
return {
  clients = 128,
  line = 8192, -- bytes
  unsent = 256 * 1024, -- bytes of replies, beyond what the kernel takes
  widgets_on_screen = 1024,
  -- For each client:
  screens = 256,
  widgets = 4096,
  ['menu items'] = 1024,
  keys = 256,
  text = 512 * 1024, -- bytes of all its ids and texts
}
