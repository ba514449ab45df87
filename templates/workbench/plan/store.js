// What the plan, the model and the forms show, and the one way in which they change the file.

import { conversionNotes, converse } from "../dialogs.js";
import { notify, pause } from "../dom.js";
import { Refusal, get, latestOnly, post } from "../server.js";
import { encloses } from "./geometry.js";
import { memberAt } from "./picking.js";

const AFTER_THE_SHEET = 250;
const askPicture = latestOnly("picture");
const askOverview = latestOnly("overview");
const askPins = latestOnly("pins");

export class Store {
  plan = null;
  forms = [];
  level = "";
  onlyHere = false;
  tool = "select";
  /** Places among the plan's items. */
  chosen = [];
  /** The kind of member that was clicked, and where, which outlasts a calculation. */
  spot = null;
  /** The members that carry the chosen one. */
  path = [];
  underlay = null;
  proposal = null;
  state = null;
  /** The file has no plan that can be read, so the last one that had is on show. */
  isUnreadable = false;
  #text = null;
  #overview = null;
  #pins = [];
  #listeners = [];
  #queue = Promise.resolve(false);

  constructor(file) {
    this.file = file;
    // After the edit has been sent to be saved.
    file.onEdit = () => setTimeout(() => this.tell());
  }

  listen(listener) {
    this.#listeners.push(listener);
  }

  tell(changes = {}) {
    Object.assign(this, changes);
    for (const listener of this.#listeners) listener();
  }

  /** Whether the plan is of some earlier text. */
  get isStale() {
    return this.isUnreadable || this.#text !== this.file.editor.text;
  }

  get canEdit() {
    return !this.state?.locked && document.body.dataset.mode === "design";
  }

  /** Null unless they are those of the very text that is on show. */
  get results() {
    const isCurrent = this.state?.text === this.file.editor.text && this.state.verdict;
    return isCurrent && this.#overview?.id === this.state.verdict.id ? this.#overview : null;
  }

  get pins() {
    return this.#pins.filter((pin) => pin.results === this.results?.id);
  }

  get items() {
    const numbered = (this.plan?.items ?? []).map((item, number) => ({ ...item, number }));
    return numbered.filter((item) => item.levels.includes(this.level));
  }

  get slabs() {
    return this.plan?.slabs[this.level] ?? [];
  }

  slabAt(point) {
    return this.slabs.find(({ outline }) => encloses(outline, point));
  }

  get members() {
    return (this.results?.members ?? []).filter((member) => member.level === this.level);
  }

  get member() {
    return this.spot && memberAt(this.members, this.spot);
  }

  /** A stair's flights and its landing's beam have one place in plan, which shows the worse. */
  get worstMembers() {
    const rank = ({ failures, used }) => failures.length * 2 + used;
    const worst = [...this.members].sort((a, b) => rank(a) - rank(b));
    return [...new Map(worst.map((each) => [`${each.kind} ${each.points}`, each])).values()];
  }

  #adopt(text, picture, chosen = null) {
    this.#text = text;
    this.forms = picture?.forms ?? this.forms;
    this.isUnreadable = !picture?.plan;
    document.body.classList.toggle("has-plan", Boolean(picture?.plan ?? this.plan));
    if (!picture?.plan) return;
    const [old, { items, levels }] = [this.plan, picture.plan];
    const again = (number) => {
      const was = old.items[number];
      const isSame = (item) =>
        item?.kind === was.kind && item.name === was.name && item.levels.includes(this.level);
      return isSame(items[number]) ? number : was.name ? items.findIndex(isSame) : -1;
    };
    this.chosen = chosen ?? this.chosen.map(again).filter((number) => number >= 0);
    this.plan = picture.plan;
    if (!levels.includes(this.level)) this.level = levels[0];
  }

  async follow(state) {
    this.state = state;
    if (state.text !== this.#text) {
      this.tell();
      // Beside the text the plan is small, and the sheet that is on show comes first.
      if (this.#text !== null && document.body.dataset.view === "file")
        await pause(AFTER_THE_SHEET);
      if (state !== this.state) return;
      const found = await askPicture();
      if (found && (found.text === this.file.editor.text || this.#text === null))
        this.#adopt(found.text, found.picture);
    }
    this.tell();
    if (state.verdict?.hasMembers) this.#followResults(state).catch(() => {});
  }

  /** It may be refused, if a newer calculation has begun. That one's state then follows. */
  async #followResults({ verdict, report }) {
    if (this.#overview?.id !== verdict.id) {
      this.#overview = (await askOverview({ results: verdict.id })) ?? this.#overview;
      this.tell();
    }
    if (report && !report.isOutOfDate) this.#pins = (await askPins())?.pins ?? this.#pins;
    this.tell();
  }

  ask(name, query) {
    return get(name, { ...query, results: this.results.id });
  }

  choose(chosen, spot = null) {
    this.tell({ chosen, spot, path: [] });
  }

  chooseLine(line) {
    const number = this.isStale ? -1 : this.plan.items.findIndex((item) => item.line === line);
    if (number < 0) return false;
    const { levels } = this.plan.items[number];
    this.tell({
      tool: "select",
      level: levels.includes(this.level) ? this.level : (levels[0] ?? this.level),
    });
    this.choose([number]);
    return true;
  }

  step(by) {
    return this.#inTurn(async () => this.file.step(by));
  }

  async #inTurn(work) {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => false);
    // A promise of its own, so that a refusal which the caller leaves is shown.
    return await done;
  }

  /** Resolves to whether it was made. Edits wait their turn, so that quick clicks lose none. */
  edit(asked) {
    const [plan, level, only_here] = [this.plan, this.level, this.onlyHere];
    return this.#inTurn(async () => {
      if (this.state.locked) throw new Refusal(409, { error: this.state.locked });
      if (asked.items && (this.isStale || plan !== this.plan))
        throw new Refusal(409, {
          error: "the file has just changed, so nothing was done; try again",
        });
      return this.#send({ level, only_here, ...asked });
    });
  }

  async #send(edit) {
    const from = this.file.editor.text;
    const { text, picture, chosen, notes, conversion } = await post("edit", { text: from, edit });
    if (conversion) {
      const agrees = await converse(
        "Make it a framing plan?",
        conversionNotes(conversion),
        "Convert it",
      );
      return agrees && this.#send({ ...edit, may_convert: true });
    }
    this.#requireUnchanged(from);
    // Something else may have been clicked meanwhile.
    this.#adopt(text, picture, edit.items === this.chosen ? chosen : null);
    notify(notes.join("\n"));
    await this.file.put(text);
    this.tell();
    return true;
  }

  #requireUnchanged(from) {
    if (from !== this.file.editor.text)
      throw new Refusal(409, {
        error: "the file has just changed, so nothing was done; try again",
      });
  }

  /** A text that the server has made ready, from the one that is on show. */
  put({ from, text }) {
    return this.#inTurn(() => {
      this.#requireUnchanged(from);
      return this.file.put(text);
    });
  }
}
