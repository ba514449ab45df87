// Puts the plan's parts together, and draws them when anything changes.

import { byId } from "../dom.js";
import { onViewChange } from "../views.js";
import { drawUnderlay, extentOf, planShapes } from "./drawing.js";
import { MemberPanel } from "./member.js";
import { Model } from "./model.js";
import { drawOverview } from "./overview.js";
import { itemFor, pointIn } from "./picking.js";
import { Pointer } from "./pointer.js";
import { Properties } from "./properties.js";
import { Toolbar } from "./toolbar.js";
import { Underlay } from "./underlay.js";
import { Viewport } from "./viewport.js";

/** Metres. A stray line far from the drawing's origin is left out of the first view. */
const NEAR = 300;

export function startPlan(store, toSheet) {
  const surface = byId("sheet-of-plan");
  const view = new Viewport(surface);
  const go = { toMember, toSheet };
  const properties = new Properties(store);
  const underlay = new Underlay(store, view);
  const member = new MemberPanel(store, go);
  const model = new Model(store, toMember);
  const pointer = new Pointer(store, view, {
    redraw,
    values: () => properties.values,
    origin: (point) => underlay.moveOrigin(point),
  });
  const toolbar = new Toolbar(store, view, { redraw, abandon: () => pointer.abandon() });

  function toMember(id) {
    const found = store.results.members[id];
    store.tell({ level: found.level, tool: "select", chosen: [], spot: null });
    const item = itemFor(store, found, view);
    store.choose(item ? [item.number] : [], {
      kind: found.kind,
      at: pointIn(found),
      title: found.title,
    });
    byId("inspector").scrollTop = 0;
  }

  function redraw() {
    if (!store.plan || !surface.clientWidth) return;
    const traced = store.underlay?.lines ?? [];
    // Once members are being placed, the plan must hold still under the pointer.
    if (!["select", "trace"].includes(store.tool)) view.isFitted = false;
    if (view.isFitted) {
      const own = extentOf(store.plan);
      const isTracing = store.tool === "trace" || !own.length;
      view.fit([
        ...own,
        ...(isTracing ? traced.flat().filter(([x, y]) => Math.hypot(x, y) < NEAR) : []),
      ]);
    }
    drawUnderlay(byId("traced"), view, traced, store.underlay?.texts ?? []);
    byId("shapes").replaceChildren(...planShapes(store, view));
    Object.assign(surface.dataset, {
      tool: store.tool,
      origin: view.toScreen([0, 0]),
      scale: view.scale,
    });
    surface.classList.toggle("has-results", Boolean(store.results));
    pointer.draw();
  }

  store.listen(() => {
    if (!store.plan) return;
    document.body.classList.toggle("is-undrawn", !store.plan.items.length);
    byId("stale").hidden = !store.isUnreadable;
    for (const part of [toolbar, properties, underlay, member, model]) part.draw();
    drawOverview(store, go);
    redraw();
  });
  onViewChange(() => (view.isFitted ||= document.body.dataset.view !== "plan"));
  onViewChange(() =>
    store.tell(
      store.canEdit && document.body.dataset.view === "plan"
        ? {}
        : { tool: "select", proposal: null },
    ),
  );
  new ResizeObserver(redraw).observe(surface);
}
