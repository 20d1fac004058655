// The zoom and the shift that all maps of a page share. The shift is in shares of a map's size.

class Zoom {
  static MOST = 16;

  constructor() {
    Object.assign(this, { factor: 1, x: 0, y: 0, maps: [] });
  }

  /** Keeps the place at some shares of the width and the height where it is. */
  by(factor, x = 0.5, y = 0.5) {
    const change = Math.min(Zoom.MOST, Math.max(1, this.factor * factor)) / this.factor;
    this.factor *= change;
    this.shift((x - this.x) * (1 - change), (y - this.y) * (1 - change));
  }

  shift(x, y) {
    const inside = (offset) => Math.min(0, Math.max(1 - this.factor, offset));
    Object.assign(this, { x: inside(this.x + x), y: inside(this.y + y) });
    for (const map of this.maps) {
      map.classList.toggle("zoomed", this.factor > 1);
      map.style.setProperty("--zoom", this.factor);
      map.firstChild.style.transform = `translate(${100 * this.x}%, ${100 * this.y}%) scale(${this.factor})`;
    }
  }

  /** Lets the pointer and the keyboard move a map. `pick` is told of a click, or of Enter, with its place in the window. */
  attach(map, pick) {
    const share = (event) => {
      const box = map.getBoundingClientRect();
      return [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
    };
    let last = null;
    let dragged = 0;
    this.maps.push(map);
    map.onpointerdown = (event) => ([last, dragged] = [share(event), 0]);
    map.onpointermove = (event) => {
      if (last && event.buttons) {
        const [x, y] = share(event);
        dragged += Math.hypot(x - last[0], y - last[1]);
        this.shift(x - last[0], y - last[1]);
        last = [x, y];
      }
    };
    map.onclick = (event) => dragged < 0.01 && pick(event);
    map.ondblclick = (event) => this.by(2, ...share(event));

    // A bare wheel scrolls the page, until the map has been chosen.
    map.addEventListener("wheel", (event) => {
      if (event.ctrlKey || document.activeElement === map) {
        event.preventDefault();
        this.by(event.deltaY < 0 ? 1.25 : 0.8, ...share(event));
      }
    }, { passive: false });
    map.onkeydown = (event) => {
      const box = map.getBoundingClientRect();
      const action = {
        "+": () => this.by(2),
        "-": () => this.by(0.5),
        ArrowLeft: () => this.shift(0.1, 0),
        ArrowRight: () => this.shift(-0.1, 0),
        ArrowUp: () => this.shift(0, 0.1),
        ArrowDown: () => this.shift(0, -0.1),
        Enter: () => pick({ clientX: box.left + box.width / 2, clientY: box.top + box.height / 2 }),
      }[event.key];
      if (action) {
        event.preventDefault();
        action();
      }
    };
  }
}
