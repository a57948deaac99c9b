"""Makes the editor's socket slow, or cuts it."""

_SCRIPT = """(lag) => {
  if (window !== top) return;
  window.network = { isCut: false, losesAnswers: false };
  window.WebSocket = class extends WebSocket {
    constructor(address) {
      super(address);
      network.socket = this;
      this.addEventListener("open", () => network.isCut && this.close());
    }
    set onmessage(listener) {
      super.onmessage = (event) => network.losesAnswers || setTimeout(() => listener(event), lag);
    }
  };
}"""


class Network:
    def __init__(self, editor, lag=0):
        """Every answer comes `lag` milliseconds late."""
        self.editor = editor
        editor.network = self
        editor.page.add_init_script(f"({_SCRIPT})({lag})")

    def lose_answers(self):
        self.editor.page.evaluate("network.losesAnswers = true")

    def cut(self):
        self.editor.page.evaluate("network.isCut = true; network.socket.close()")

    def mend(self):
        self.editor.page.evaluate("network.isCut = network.losesAnswers = false")
