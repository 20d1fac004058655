// Draws a chart for each basin. The data come from BasinSection.cs.

function showBasins(data) {
  const places = data.names.map(() => html("div"));
  byId("basins").replaceChildren(...places);
  onWidth(byId("basins"), () => {
    const width = places[0].clientWidth;
    places.forEach((place, i) => place.replaceChildren(basinFigure(data, i, width, false)));
  });
}

showBasins(JSON.parse(byId("basin-data").textContent));
