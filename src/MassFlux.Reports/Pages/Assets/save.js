// Hands series and pictures to the reader as files.

const PICTURE_SCALE = 2;

function saveAs(name, blob) {
  const link = html("a", { href: URL.createObjectURL(blob), download: name.replace(/[^\p{L}\p{N}.-]+/gu, "-") });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60e3);
}

function saveSeries(name, epochs, { values, sigmas }) {
  const time = (milliseconds) => new Date(milliseconds).toISOString().slice(0, 19);
  const rows = epochs.map((epoch, k) =>
    [time(middleOf(epoch)), values[k].toFixed(2), sigmas?.[k].toFixed(2) ?? "", time(epoch.start), time(epoch.end)].join());
  saveAs(`${name}.csv`, new Blob([["time,lwe_cm,sigma_cm,start,end", ...rows, ""].join("\n")], { type: "text/csv" }));
}

/** An SVG element as an image. That cannot see the page's styles or its font, so the styles are copied in and the text is left out. */
async function imageOf(element) {
  const STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "opacity", "display"];
  const copy = element.cloneNode(true);
  const originals = element.querySelectorAll("path");
  copy.querySelectorAll(":not(defs) > path").forEach((path, i) =>
    STYLES.forEach((name) => path.style.setProperty(name, getComputedStyle(originals[i]).getPropertyValue(name))));
  copy.querySelectorAll("text").forEach((text) => text.remove());
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();
  return image;
}

function drawTexts(context, root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (walker.nextNode()) {
    const parent = walker.currentNode.parentElement;
    range.selectNodeContents(walker.currentNode);
    const box = range.getBoundingClientRect();
    if (box.width > 0 && !parent.closest(".map, .unsaved")) {
      Object.assign(context, { font: `${getComputedStyle(parent).fontSize} "Built-in Sans"`, fillStyle: "#1c2128", textBaseline: "middle" });
      context.fillText(walker.currentNode.data, box.left, box.top + box.height / 2, root.getBoundingClientRect().right - box.left);
    }
  }
}

/** Paints what an element shows just now: its maps, charts, colour bars and words. */
async function savePicture(name, root) {
  const parts = [...root.querySelectorAll("canvas, svg")].filter((part) => part.getBoundingClientRect().width > 0);
  const images = await Promise.all(parts.map((part) => (part instanceof SVGElement ? imageOf(part) : part)));
  const whole = root.getBoundingClientRect();
  const picture = html("canvas", { width: PICTURE_SCALE * whole.width, height: PICTURE_SCALE * whole.height });
  const context = picture.getContext("2d");
  const sides = (element) => ["x", "y", "width", "height"].map((side) => element.getBoundingClientRect()[side]);
  context.scale(PICTURE_SCALE, PICTURE_SCALE);
  context.translate(-whole.left, -whole.top);
  context.fillStyle = "white";
  context.fillRect(...sides(root));
  parts.forEach((part, i) => {
    context.save();
    context.beginPath();
    context.rect(...sides(part.closest(".map") ?? root));
    context.clip();
    context.drawImage(images[i], ...sides(part));
    context.restore();
  });
  drawTexts(context, root);
  picture.toBlob((blob) => saveAs(`${name}.png`, blob));
}

/** A chart under its caption, with the buttons that save it. */
function seriesFigure(name, caption, chart, series) {
  const button = (kind, text, onclick) =>
    Object.assign(html("button", { type: "button", class: kind, "aria-label": `Save the series of ${name} as ${text}` }, text), { onclick });
  const buttons = html(
    "div", { class: "saving unsaved" },
    button("save-table", "CSV", () => saveSeries(name, chart.epochs, series)),
    button("save-picture", "PNG", () => savePicture(name, figure)));
  const figure = html("figure", { class: "series" }, caption, buttons, chart.element);
  return figure;
}

/** That of one basin in the data of BasinSection.cs. */
function basinFigure({ names, trends, epochs, values, sigmas, truths }, i, width, withTrend) {
  const series = { values: columnOf(values, i), sigmas: columnOf(sigmas, i), truths: columnOf(truths, i) };
  const caption = html("figcaption", {}, names[i] + (withTrend && trends[i] ? `: trend ${trends[i]} cm/yr` : ""));
  return seriesFigure(names[i], caption, new Chart(epochs, series, width), series);
}
