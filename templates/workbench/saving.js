// Saves as the user types, and follows edits that are made elsewhere.

import { byId, notify, sentence, withdraw } from "./dom.js";
import { Editor } from "./editor.js";
import { post } from "./server.js";

const PAUSE = 350;

export class OpenFile {
  /** What the file held when it was last read or written, and the server's time then. */
  #known = { text: "", version: null, at: 0 };
  #state = null;
  #queue = Promise.resolve(true);
  #isSaving = false;
  #timer;
  onEdit = () => {};

  constructor(schema) {
    this.editor = new Editor(byId("editor"), schema, () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.save(), PAUSE);
      this.#say("Editing…");
      this.onEdit();
    });
    byId("resolve").onclick = () => this.#keepCopy();
    addEventListener("beforeunload", (event) => this.isUnsaved && event.preventDefault());
  }

  get isUnsaved() {
    return this.editor.text !== this.#known.text;
  }

  #say(words) {
    byId("saving").textContent = words;
  }

  follow(state) {
    this.#state = state;
    const text = state.text ?? "";
    const hasMoved = state.version !== this.#known.version;
    const isEcho = hasMoved && state.readAt < this.#known.at;
    if (this.#isSaving || isEcho) return;
    const isInConflict = hasMoved && this.isUnsaved && this.editor.text !== text;
    byId("conflict").hidden = !isInConflict;
    if (hasMoved && !isInConflict) this.#adopt(state);
    this.editor.lock(Boolean(state.locked) || state.text === null);
    if (this.isUnsaved) return isInConflict && this.#say("Not saved");
    this.editor.mark(state.problems.filter((problem) => !problem.file));
    this.#say(state.locked ? "Read-only" : state.version && "Saved");
    byId("saving").title = state.locked;
  }

  #adopt({ text, version, readAt }) {
    this.editor.show(text ?? "", true);
    this.#known = { text: this.editor.text, version, at: readAt };
  }

  /** As one step that can be undone. */
  put(text) {
    this.editor.show(text, false);
    return this.save();
  }

  /** The first text, which Undo must not take back to nothing. */
  begin(text) {
    this.editor.show(text, true);
    return this.save();
  }

  step(by) {
    if (this.editor.step(by)) this.save();
  }

  /** Resolves to whether the text is now in the file. */
  save() {
    clearTimeout(this.#timer);
    return (this.#queue = this.#queue.then(() => this.#write()));
  }

  async #write() {
    const { text } = this.editor;
    if (this.isUnsaved && !text.trim()) {
      this.#say("Empty, so not saved");
    } else if (this.isUnsaved && byId("conflict").hidden) {
      this.#isSaving = true;
      try {
        this.#known = { text, ...(await post("save", { text, version: this.#known.version })) };
        this.#say("Saved");
        withdraw("Not saved.");
      } catch (error) {
        this.#say("Not saved");
        if (error.status && error.status !== 409) notify(`Not saved. ${sentence(error.message)}`);
      }
      this.#isSaving = false;
    }
    this.follow(this.#state);
    return text === this.#known.text;
  }

  async #keepCopy() {
    const { text } = this.editor;
    const { name } = await post("copy", { text });
    if (text !== this.editor.text) return this.#keepCopy();
    this.#adopt(this.#state);
    this.follow(this.#state);
    notify(`Your text is kept in ${name}, beside the project file.`, true);
  }
}
