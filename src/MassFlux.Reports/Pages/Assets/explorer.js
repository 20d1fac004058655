// Ties the switches, the slider, the maps and the series of the chosen place together. The data come from MapSection.cs.

class Explorer {
  constructor(data) {
    Object.assign(this, { data, layer: data.layers[0], epoch: data.epochs.length - 1, cell: data.places.first });
    const describe = (cell, value, basin) => `${data.basins?.names[basin] ?? this.placeName(cell)}: ${this.reading(value)} here`;
    const choose = (cell, basin) => {
      this.showPlace(cell);
      this.showBasin(basin);
    };
    Object.assign(this, { zoom: new Zoom(), basin: NO_VALUE });
    this.panels = this.layer.maps.map(() => new MapPanel(this.zoom, describe, choose));
    byId("views").prepend(...this.panels.map((panel) => panel.element));
    byId("views").classList.toggle("wide", data.wide);
    if (this.panels.length === 1) {
      this.panels[0].element.append(byId("key"));
    }

    this.addControls();
    this.addMapControls();
    this.showView(data.views[0]);
    onWidth(byId("views"), () => choose(this.cell, this.basin));
  }

  addMapControls() {
    const { views, basins } = this.data;
    for (const view of views.length > 1 ? views : []) {
      const button = html("button", { type: "button", id: `view-${view.name}` }, view.name);
      byId("projections").append(Object.assign(button, { onclick: () => this.showView(view) }));
    }

    byId("zoom-in").onclick = () => this.zoom.by(2);
    byId("zoom-out").onclick = () => this.zoom.by(0.5);
    byId("save-map").onclick = () => savePicture("map", this.panels.length === 1 ? this.panels[0].element : byId("explorer"));
    byId("outlines").onclick = () => byId("outlines").setAttribute("aria-pressed", !byId("views").classList.toggle("bare"));
    byId("basin").onchange = (event) => this.showBasin(Number(event.target.value));
    byId("basin").append(...(basins?.names ?? []).map((name, i) => html("option", { value: i }, name)));
    byId("basin").hidden = byId("outlines").hidden = !basins;
  }

  showView(view) {
    const open = openView(view);
    this.data.views.forEach((other) => byId(`view-${other.name}`)?.setAttribute("aria-pressed", other === view));
    this.zoom.by(0);
    this.panels.forEach((panel) => panel.show(open));
    byId("notes").textContent = [
      "Click a map for the series of a place and of its basin, and the series for the map of a date. Double-click to zoom, and drag to move.",
      `${view.projection}.`,
      open.pixels.cells.includes(NO_VALUE) ? "Grey places have no value." : "",
      ...this.data.layers.filter((layer) => layer.lack).map((layer) => `No ${layer.name.toLowerCase()}: ${layer.lack}.`),
    ].join(" ");
    this.showLayer(this.layer);
    this.showPlace(this.cell);
    this.showBasin(this.basin);
  }

  showBasin(basin) {
    this.basin = Math.max(basin, NO_VALUE);
    byId("basin").value = this.basin;
    byId("clicked").hidden = basin < 0;
    byId("clicked").replaceChildren(...(basin < 0 ? [] : [basinFigure(this.data.basins, basin, byId("clicked").clientWidth, true)]));
    this.panels.forEach((panel) => panel.markBasin(basin));
  }

  /** Goes through the maps at a few a second, and stops at the last. */
  play(starts) {
    const last = this.data.epochs.length - 1;
    clearInterval(this.timer);
    this.timer = starts ? setInterval(() => (this.epoch < last ? this.showEpoch(this.epoch + 1) : this.play(false)), 200) : null;
    byId("play").textContent = starts ? "Pause" : "Play";
    if (starts) {
      this.epoch = this.epoch === last ? 0 : this.epoch;
      this.showLayer(this.layer.span ? this.data.layers[0] : this.layer);
    }
  }

  addControls() {
    const { layers, epochs, roundLimits } = this.data;
    for (const layer of layers) {
      const button = html("button", { type: "button", id: `show-${layer.key}` }, layer.name);
      Object.assign(button, { disabled: Boolean(layer.lack), title: layer.lack ?? "", onclick: () => this.showLayer(layer) });
      byId("layers").append(button);
    }

    byId("play").onclick = () => this.play(!this.timer);
    byId("play").disabled = epochs.length < 2;
    byId("slider").max = epochs.length - 1;
    byId("slider").oninput = (event) => this.showEpoch(Number(event.target.value));
    byId("earlier").onclick = () => this.showEpoch(this.epoch - 1);
    byId("later").onclick = () => this.showEpoch(this.epoch + 1);
    for (const [id, direction] of [["narrower", -1], ["wider", 1]]) {
      byId(id).onclick = () => this.showLayer(Object.assign(this.layer, { limit: nextLimit(this.layer.limit, direction, roundLimits) }));
    }
  }

  placeName(cell) {
    const angle = (degrees, positive, negative) => `${Math.abs(degrees).toFixed(1)}°${degrees < 0 ? negative : positive}`;
    return `${angle(this.data.places.latitudes[cell], "N", "S")} ${angle(this.data.places.longitudes[cell], "E", "W")}`;
  }

  reading(value) {
    return `${roundedText(value, this.layer.limit / 5)} ${this.layer.unit}`;
  }

  showLayer(layer) {
    Object.assign(this, { layer, shade: shading(layer) });
    this.data.layers.forEach((other) => byId(`show-${other.key}`).setAttribute("aria-pressed", other === layer));
    byId("colour-bar").replaceChildren(...colourBar(layer, layer.legend));
    this.showEpoch(this.epoch);
  }

  /** A layer with a span is fitted to all the epochs, and does not change with the slider. */
  showEpoch(k) {
    const { epochs, tables, missing } = this.data;
    const { span, maps } = this.layer;
    this.epoch = k;
    Object.assign(byId("slider"), { value: k, disabled: Boolean(span) });
    byId("slider").setAttribute("aria-valuetext", epochs[k].name);
    byId("earlier").disabled = Boolean(span) || k === 0;
    byId("later").disabled = Boolean(span) || k === epochs.length - 1;
    const date = span ?? epochs[k].name + (epochs[k].observed ? "" : " (unobserved)");
    byId("date").textContent = date;
    this.panels.forEach((panel, i) => {
      panel.element.hidden = i >= maps.length;
      if (i < maps.length) {
        panel.paint(maps[i].title || (span ?? `${this.layer.name}, ${date}`), rowOf(tables[maps[i].table], k), this.shade, pixelOf(channelsOf(missing)));
      }
    });
    if (this.series) {
      this.markPlace();
    }
  }

  showPlace(cell) {
    const { epochs, tables } = this.data;
    this.cell = cell;
    this.series = {
      values: columnOf(tables["value.estimate"], cell),
      sigmas: columnOf(tables["uncertainty.estimate"], cell),
      truths: columnOf(tables["value.truth"], cell),
    };
    this.chart = new Chart(epochs, this.series, byId("place").clientWidth, this.data.chartHeight);
    this.chart.element.onclick = (event) => {
      this.epoch = this.chart.epochUnder(event);
      this.showLayer(this.layer.span ? this.data.layers[0] : this.layer);
    };
    this.caption = html("figcaption");
    byId("place").replaceChildren(seriesFigure(this.placeName(cell), this.caption, this.chart, this.series));
    this.panels.forEach((panel) => panel.mark(cell));
    this.markPlace();
  }

  /** Says what the map shows at the chosen place. */
  markPlace() {
    const { layer, epoch, cell, series } = this;
    const [value, sigma] = [series.values[epoch], series.sigmas?.[epoch]];
    const reading = layer.span ? `${layer.name.toLowerCase()} ${this.reading(this.panels[0].values[cell])}`
      : sigma ? `${roundedText(value, sigma)} ± ${roundedText(sigma, sigma)} cm`
      : this.reading(value);
    this.caption.textContent = `Around ${this.placeName(cell)}: ${reading}`;
    this.chart.mark(layer.span ? undefined : epoch);
  }
}

new Explorer(JSON.parse(byId("map-data").textContent));
