// The report, the drawings and the workbook, as downloads.

import { byId, make, notify, sentence } from "./dom.js";
import { during } from "./progress.js";
import { send } from "./server.js";

const ENDINGS = {
  pdf: ".pdf",
  checker: "-checker.pdf",
  A3: "-drawings-A3.pdf",
  A1: "-drawings-A1.pdf",
  dxf: "-drawings.dxf",
  xlsx: ".xlsx",
};

export async function download(response, name) {
  make("a", { href: URL.createObjectURL(await response.blob()), download: name }).click();
}

/** Resolves to why the file on disk is not all that the user has typed, or to nothing. */
export async function whyUnready(file) {
  if (document.querySelector("#settings .is-unapplied"))
    return "a form has changes that are not applied";
  return (await file.save()) ? "" : "your text is not saved";
}

export async function produce(product, file, fileName) {
  const what = product === "pdf" ? "PDF" : "file";
  try {
    const why = await whyUnready(file);
    if (why) throw new Error(why);
    notify("");
    const response = await during(send("pdf", { product }));
    if (!response) return notify(`No ${what} was made, as it was cancelled.`, true);
    const name = fileName.replace(/(\.[^.]*)?$/, ENDINGS[product]);
    await download(response, name);
    notify(
      `${name} is in ${product === "pdf" ? "the project's folder, and in " : ""}your downloads.`,
      true,
    );
  } catch (error) {
    notify(`No ${what} was made.\n${sentence(error.message)}`);
  } finally {
    byId("downloads").value = "";
  }
}
