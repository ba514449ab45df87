// The sheet on show: it keeps the reader's place, and lets a step or a number be chosen.

import { byId, make } from "./dom.js";
import { markMoved, markNumbers, textsIn, textsOn } from "./moved.js";
import { hideReadout, readAtPointer, readAtStation, stationsOn } from "./readout.js";

const WIDTH = 740;
const clamped = (index, count) => Math.min(Math.max(index, 0), count - 1);

export class Paper {
  page = null;
  filter = null;
  #scroller = byId("scroller");
  #sheet = make("div");
  #places = new Map();
  #block = null;
  #index = -1;
  #before = null;
  #compared;

  /** `on` has choose(step), trace(step), follow(anchor), moved(count), and `keys`: what other keys do. */
  constructor(on) {
    this.on = on;
    const links = ["report.css", "paper.css"].map((href) =>
      make("link", { rel: "stylesheet", href }),
    );
    this.ready = Promise.all(links.map((link) => new Promise((done) => (link.onload = done))));
    byId("paper")
      .attachShadow({ mode: "open" })
      .append(...links, this.#sheet);
    this.#sheet.onclick = (event) => this.#click(event);
    this.#sheet.onpointermove = (event) => {
      const svg = event.target.closest("svg");
      const probe = svg && this.#about(svg.closest(".block"))?.probe;
      probe ? readAtPointer(svg, probe, event) : hideReadout();
    };
    this.#sheet.onpointerleave = hideReadout;
    this.#scroller.onwheel = hideReadout;
    this.#scroller.onkeydown = (event) => this.#key(event);
    new ResizeObserver(() => this.#fit()).observe(this.#scroller);
  }

  #about = (block) => this.page.blocks[block.dataset.anchor];
  #find = (anchor) => this.#sheet.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`);
  #shown = (selector) => [...this.#sheet.querySelectorAll(`${selector}:not(.is-left-out)`)];
  #figures = () => [...this.#block.querySelectorAll(".figure")];
  #below = (block) =>
    block.getBoundingClientRect().top - this.#scroller.getBoundingClientRect().top;

  /** The first few blocks in view, as the very first may not outlast an edit. */
  #place() {
    const blocks = this.#shown(".block");
    const first = Math.max(
      blocks.findIndex((block) => this.#below(block) >= 0),
      0,
    );
    const marks = blocks
      .slice(first, first + 8)
      .map((block) => [block.dataset.anchor, this.#below(block)]);
    return { marks, scrolled: this.#scroller.scrollTop };
  }

  #return({ marks, scrolled } = { marks: [], scrolled: 0 }) {
    this.#scroller.scrollTop = scrolled;
    const [anchor, below] = marks.find(([each]) => this.#find(each)?.offsetHeight) ?? [];
    if (anchor && scrolled) this.#scroller.scrollTop += this.#below(this.#find(anchor)) - below;
  }

  #fit() {
    const place = this.#place();
    byId("paper").style.zoom = Math.min(
      Math.max((this.#scroller.clientWidth - 24) / WIDTH, 0.6),
      1.35,
    );
    this.#return(place);
  }

  show(page) {
    const chosen = page.id === this.page?.id && this.#block?.dataset.anchor;
    if (this.page) this.#places.set(this.page.id, this.#place());
    const filter = page.id === this.page?.id ? this.filter : null;
    const { before } = page;
    if (before && before.stamp !== this.#before?.stamp) {
      const isOnShow = before.stamp === this.page?.stamp;
      this.#before = {
        stamp: before.stamp,
        texts: isOnShow ? textsOn(this.#sheet) : textsIn(before.html),
      };
    }
    this.page = page;
    this.#sheet.innerHTML = page.html;
    markNumbers(this.#sheet);
    this.#compared = undefined;
    this.showOnly(filter);
    this.#return(this.#places.get(page.id));
    this.#choose(chosen ? this.#find(chosen) : null, this.#index);
    hideReadout();
  }

  /** Yellow marks what differs from the filter's baseline, or with no filter from the last edit. */
  #mark(filter) {
    const compared = filter ? (filter.before ?? null) : this.page.before && this.#before;
    if (compared === this.#compared) return;
    this.#compared = compared;
    for (const item of this.#sheet.querySelectorAll(".moved")) {
      item.classList.remove("moved");
      item.removeAttribute("title");
    }
    if (compared) markMoved(this.#sheet, compared.texts ?? textsIn(compared));
    this.on.moved(this.#sheet.querySelectorAll(".moved").length);
  }

  /** The filter's steps, under their headings; or with null, all. */
  showOnly(filter) {
    if (!this.page) return;
    const anchors = (this.filter = filter)?.anchors;
    this.#mark(filter);
    const wanted = new Set(anchors);
    let isPartWanted = false;
    let isSubpartWanted = false;
    for (const block of [...this.#sheet.querySelectorAll(".block")].reverse()) {
      const tag = block.firstElementChild?.tagName;
      const isWanted =
        tag === "H2"
          ? isPartWanted
          : tag === "H3"
            ? isSubpartWanted
            : wanted.has(block.dataset.anchor);
      isPartWanted = tag !== "H2" && (isPartWanted || isWanted);
      isSubpartWanted = tag !== "H2" && tag !== "H3" && (isSubpartWanted || isWanted);
      block.classList.toggle("is-left-out", Boolean(anchors) && !isWanted);
    }
  }

  flag(anchors) {
    for (const block of this.#sheet.querySelectorAll(".block")) {
      block.classList.toggle("has-comment", anchors.includes(block.dataset.anchor));
    }
  }

  showNextMoved() {
    const blocks = this.#shown(".block:has(.moved)");
    const middle = this.#scroller.clientHeight / 2;
    const isPast = (block) =>
      this.#block ? this.#below(block) > this.#below(this.#block) : this.#below(block) > middle;
    const next = blocks.find(isPast) ?? blocks[0];
    if (next) this.reveal(next.dataset.anchor);
  }

  reveal(anchor) {
    const block = this.#find(anchor);
    block?.classList.remove("is-left-out");
    block?.scrollIntoView({ block: "center" });
    this.#choose(block?.dataset.number ? block : null);
  }

  get step() {
    if (!this.#block) return null;
    const figure = this.#figures()[this.#index];
    const row = figure?.closest("tr")?.sectionRowIndex ?? "";
    return {
      step: this.#about(this.#block).address,
      name: this.#block.dataset.number,
      number: figure?.textContent ?? "",
      row,
    };
  }

  release() {
    this.#choose(null);
  }

  #choose(block, index = -1) {
    for (const each of this.#sheet.querySelectorAll(".chosen")) each.classList.remove("chosen");
    this.#block = block;
    this.#index = index;
    block?.classList.add("chosen");
    if (block) this.#figures()[index]?.classList.add("chosen");
    this.on.choose(this.step);
  }

  #click(event) {
    // A result in the summary leads to its sheet.
    const link =
      event.target.closest("a[href]") ??
      event.target.closest(".results tbody")?.querySelector("a[href]");
    const block = event.target.closest(".block[data-number]");
    if (link) {
      event.preventDefault();
      this.on.follow(link.hash.slice(1));
    } else if (block && !String(getSelection())) {
      this.#choose(
        block,
        [...block.querySelectorAll(".figure")].indexOf(event.target.closest(".figure")),
      );
      this.on.trace(this.step);
    }
  }

  #moveDown(by) {
    const blocks = this.#shown(".block[data-number]");
    if (!blocks.length) return this.#scroller.scrollBy(0, 40 * by);
    const here = blocks.indexOf(this.#block);
    const index = here < 0 ? blocks.findIndex((block) => this.#below(block) >= 0) : here + by;
    this.#choose(blocks[clamped(index, blocks.length)]);
    this.#block.scrollIntoView({ block: "nearest" });
    hideReadout();
  }

  #moveAcross(by) {
    if (!this.#block) return;
    const { probe } = this.#about(this.#block);
    this.#choose(
      this.#block,
      clamped(this.#index + by, probe ? stationsOn(probe).length : this.#figures().length),
    );
    if (probe) readAtStation(this.#block.querySelector("svg"), probe, this.#index);
    else this.#figures()[this.#index]?.scrollIntoView({ block: "nearest" });
  }

  #key(event) {
    if (
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      event.composedPath()[0] !== this.#scroller
    )
      return;
    const action = {
      ArrowDown: () => this.#moveDown(1),
      ArrowUp: () => this.#moveDown(-1),
      ArrowRight: () => this.#moveAcross(1),
      ArrowLeft: () => this.#moveAcross(-1),
      Enter: () => this.#block && this.on.trace(this.step),
      ...this.on.keys,
    }[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  }
}
