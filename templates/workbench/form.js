// The short form that starts a project. Nothing is filled in for the user, unless they ask for the example.

import { button, byId, make, sentence } from "./dom.js";
import { post } from "./server.js";

const same = (...words) => Object.fromEntries(words.map((word) => [word, word]));
const floor = (name, slab, finishes, imposed) => [
  [`${name}_slab`, "Slab depth, mm", slab],
  [`${name}_finishes`, "Finishes and services, kN/m²", finishes],
  [`${name}_imposed`, "Imposed load, kN/m²", imposed],
];

// Each field is its name, its label, its example, and any choices.
/** @type {[string, string, any[][]][]} */
const GROUPS = [
  [
    "Project",
    "",
    [
      ["title", "Title", "Three-storey office"],
      ["number", "Job number (optional)", "J-001"],
      ["made_by", "Made by (optional)", ""],
      [
        "plan",
        "Its plan",
        "grid",
        { drawn: "I will draw it, or trace a DXF", grid: "A plain grid of beams and columns" },
      ],
    ],
  ],
  [
    "Storeys, and any grid",
    "List the lengths, as 6, 7.2, 5 or 3 x 6.",
    [
      ["spans_x", "Spans along x, m", "6, 6, 5"],
      ["spans_y", "Spans along y, m", "4.5, 4.5"],
      ["heights", "Height of each storey, from the ground, m", "4, 3.5, 3.5"],
    ],
  ],
  [
    "Sizes",
    "",
    [
      ["beam_x_b", "Beams along x: width, mm", "250"],
      ["beam_x_h", "Beams along x: depth, mm", "600"],
      ["column_x", "Columns: along x, mm", "400"],
      ["beam_y_b", "Beams along y: width, mm", "250"],
      ["beam_y_h", "Beams along y: depth, mm", "500"],
      ["column_y", "Columns: along y, mm", "400"],
    ],
  ],
  [
    "Floors",
    "The concrete's own weight is added for you. Include partitions in the imposed load.",
    floor("typical", "150", "1.2", "3.5"),
  ],
  ["Roof", "", floor("roof", "150", "1.8", "1.5")],
  [
    "Outer walls (optional)",
    "They stand on the outer beams of each floor, and the parapet on the roof's.",
    [
      ["wall_weight", "Weight, kN per m² of wall", "2.6"],
      ["wall_height", "Height of the walls, m", "2.9"],
      ["parapet", "Height of the parapet, m", "1"],
    ],
  ],
  [
    "Structure and site",
    "",
    [
      ["use", "Use", "office", { office: "Office", dwelling: "Dwelling", storage: "Storage" }],
      ["base", "Column bases", "fixed", { fixed: "Fixed", pinned: "Pinned" }],
      [
        "bracing",
        "Wind is taken by",
        "unbraced",
        { unbraced: "The frames", braced: "Walls or cores, designed apart" },
      ],
      [
        "wind_share",
        "Frames share the wind",
        "stiffness",
        { stiffness: "By stiffness: rigid floors", width: "By width" },
      ],
      ["zone", "MS 1553 wind zone", "1", { 1: "Zone 1", 2: "Zone 2" }],
      [
        "terrain",
        "Terrain",
        "3",
        {
          1: "1: exposed and open",
          2: "2: water or grassland",
          3: "3: suburbs",
          4: "4: city centres",
        },
      ],
      [
        "importance",
        "Importance",
        "II",
        {
          I: "I: low hazard",
          II: "II: ordinary",
          III: "III: over 300 people in one area",
          IV: "IV: essential",
        },
      ],
    ],
  ],
  [
    "Reinforcement (optional)",
    "Choose a concrete to have the members designed, and give a pressure for pad footings.",
    [
      [
        "concrete",
        "Concrete",
        "C30/37",
        same("C25/30", "C28/35", "C30/37", "C32/40", "C35/45", "C40/50", "C45/55", "C50/60"),
      ],
      [
        "exposure",
        "Exposure class",
        "XC1",
        same("X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3"),
      ],
      ["fire", "Fire resistance", "R60", same("none", "R30", "R60", "R90", "R120", "R180", "R240")],
      ["bearing", "Bearing pressure, kN/m²", "200"],
    ],
  ],
];
const FIELDS = GROUPS.flatMap(([, , fields]) => fields);
const OF_A_GRID = /^(spans_|beam_|column_|wall_|parapet|wind_share)/;

function field([name, label, , choices]) {
  const options = choices && [
    new Option("", ""),
    ...Object.entries(choices).map(([key, text]) => new Option(text, key)),
  ];
  const control = choices
    ? make("select", { name }, options)
    : make("input", { name, autocomplete: "off" });
  control.setAttribute("aria-describedby", `error-${name}`);
  return make(
    "label",
    {},
    label,
    control,
    make("span", { id: `error-${name}`, className: "error" }),
  );
}

export class StartForm {
  #element = byId("form");
  #lead = make("p");
  #said = make("span", { className: "error", role: "alert" });
  isUnapplied = false;

  constructor(file) {
    this.file = file;
    const groups = GROUPS.map(([legend, hint, fields]) =>
      make(
        "fieldset",
        {},
        make("legend", {}, legend),
        fields.map(field),
        hint && make("p", {}, hint),
      ),
    );
    const submit = make("button", { className: "primary" }, "Start the project");
    const example = button("Fill in an example", () => this.#fillExample());
    const actions = make("div", { className: "actions" }, submit, example, this.#said);
    this.#element.append(this.#lead, ...groups, actions);
    this.#control("plan").remove(0);
    this.#element.oninput = () => this.#enable(true);
    this.#element.onsubmit = (event) => {
      event.preventDefault();
      this.#apply();
    };
    this.#enable(false);
  }

  #control(name) {
    return this.#element.elements[name];
  }

  #enable(isUnapplied) {
    this.isUnapplied = isUnapplied;
    for (const name of ["wind_share", "zone", "terrain", "importance"])
      this.#control(name).disabled = this.#control("bracing").value === "braced";
    for (const name of ["exposure", "fire"])
      this.#control(name).disabled = !this.#control("concrete").value;
    const isDrawn = this.#control("plan").value === "drawn";
    for (const [name] of FIELDS)
      this.#control(name).parentElement.hidden = isDrawn && OF_A_GRID.test(name);
    for (const group of this.#element.querySelectorAll("fieldset"))
      group.hidden = !group.querySelector("label:not([hidden])");
  }

  follow({ path, locked, text }) {
    this.#lead.textContent = locked || `Describe a building to start ${path}.`;
    if (text) this.isUnapplied = false;
  }

  #fillExample() {
    for (const [name, , example] of FIELDS) this.#control(name).value ||= example;
    this.#enable(true);
  }

  #showErrors(errors) {
    for (const [name] of FIELDS) {
      byId(`error-${name}`).textContent = errors[name] ? sentence(errors[name]) : "";
      this.#control(name).ariaInvalid = name in errors;
    }
    this.#element.querySelector("[aria-invalid=true]")?.focus();
  }

  async #apply() {
    const answers = Object.fromEntries(FIELDS.map(([name]) => [name, this.#control(name).value]));
    try {
      const { text } = await post("form", { answers });
      this.#showErrors({});
      if (this.file.editor.text.trim()) throw new Error("the file has just been started elsewhere");
      await this.file.begin(text);
    } catch (error) {
      this.#showErrors(error.fields ?? {});
      this.#said.textContent = sentence(error.message);
    }
  }
}
