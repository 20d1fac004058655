// Draws a chart for each basin. The data come from BasinSection.cs.

function showBasins({ names, epochs, values, sigmas, truths }) {
  const figures = names.map((name) => html("figure", {}, html("figcaption", {}, name)));
  byId("basins").replaceChildren(...figures);
  onWidth(byId("basins"), () => {
    const width = figures[0].clientWidth;
    figures.forEach((figure, i) => {
      const series = { values: columnOf(values, i), sigmas: columnOf(sigmas, i), truths: columnOf(truths, i) };
      figure.replaceChildren(figure.firstChild, new Chart(epochs, series, width).element);
    });
  });
}

showBasins(JSON.parse(byId("basin-data").textContent));
