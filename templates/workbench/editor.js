// The project file in CodeMirror.

import * as cm from "./codemirror.js";
import { completer } from "./completion.js";

const fromDisk = cm.Annotation.define();
const colours = cm.HighlightStyle.define([
  { tag: cm.tags.definition(cm.tags.propertyName), color: "#17508a" },
  { tag: cm.tags.comment, color: "#66717d" },
  { tag: [cm.tags.separator, cm.tags.bracket], color: "#66717d" },
]);

/** The least replacement that turns one text into the other, which leaves the cursor in place. */
function difference(old, text) {
  const most = Math.min(old.length, text.length);
  let from = 0;
  let tail = 0;
  while (from < most && old[from] === text[from]) from++;
  while (tail < most - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
}

export class Editor {
  #locking = new cm.Compartment();

  constructor(parent, schema, onEdit) {
    const extensions = [
      cm.lineNumbers(),
      cm.EditorView.lineWrapping,
      cm.lintGutter(),
      cm.history(),
      cm.drawSelection(),
      cm.highlightActiveLine(),
      cm.bracketMatching(),
      cm.search({ top: true }),
      cm.yaml(),
      cm.syntaxHighlighting(colours),
      cm.autocompletion({
        override: [completer(schema)],
        icons: false,
        activateOnCompletion: (option) => option.isKey,
      }),
      cm.keymap.of([
        { key: "Tab", run: cm.acceptCompletion },
        cm.indentWithTab,
        ...cm.defaultKeymap,
        ...cm.historyKeymap,
        ...cm.searchKeymap,
      ]),
      cm.EditorView.contentAttributes.of({ "aria-label": "Project file" }),
      cm.EditorView.updateListener.of((update) => {
        if (update.transactions.some((each) => each.docChanged && !each.annotation(fromDisk)))
          onEdit();
      }),
      this.#locking.of([]),
    ];
    this.view = new cm.EditorView({ parent, extensions });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** An edit from elsewhere is kept out of the history, so that Undo cannot take it back. */
  show(text, isFromDisk) {
    const annotations = isFromDisk
      ? [fromDisk.of(true), cm.Transaction.addToHistory.of(false)]
      : [cm.isolateHistory.of("full")];
    this.view.dispatch({ changes: difference(this.text, text), annotations });
  }

  /** The plan, the forms and the text share this one history. */
  step(by) {
    return (by < 0 ? cm.undo : cm.redo)(this.view);
  }

  canStep(by) {
    return (by < 0 ? cm.undoDepth : cm.redoDepth)(this.view.state) > 0;
  }

  lock(isLocked) {
    if (isLocked !== this.view.state.readOnly) {
      this.view.dispatch({
        effects: this.#locking.reconfigure(cm.EditorState.readOnly.of(isLocked)),
      });
    }
  }

  #line(number) {
    const { doc } = this.view.state;
    const line = doc.line(Math.min(Math.max(number, 1), doc.lines));
    return { from: line.from + line.text.search(/\S|$/), to: line.to };
  }

  mark(problems) {
    const marks = problems.map(({ line, severity, message }) => ({
      ...this.#line(line),
      severity,
      message,
    }));
    this.view.dispatch(cm.setDiagnostics(this.view.state, marks));
  }

  goTo(line) {
    const anchor = this.#line(line).from;
    this.view.dispatch({
      selection: { anchor },
      effects: cm.EditorView.scrollIntoView(anchor, { y: "center" }),
    });
    this.view.focus();
  }
}
