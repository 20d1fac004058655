// The data that a report hands to its scripts. A Packed is deflated and spelt in base 64 (Packed.cs).

type Packed = string;

/** Only newer browsers have this. */
interface Uint8ArrayConstructor {
  fromBase64?: (text: string, options: { alphabet: string }) => Uint8Array<ArrayBuffer>;
}

/** NumberTable.cs */
interface PackedTable {
  rows: number;
  columns: number;
  digits: Packed | number;
  sigmas: Packed | number;
  decimals: Packed | number;
}

/** Timeline.cs. Times are milliseconds since 1970. */
interface Epoch {
  name: string;
  start: number;
  end: number;
  afterGap: boolean;
  observed: boolean;
  /** The row of the drought index, and the place among the names of months; −1 if there is none. */
  month: number;
  /** The row of the usual range; −1 likewise. */
  season: number;
}

/** PageView.cs */
interface PackedView {
  name: string;
  projection: string;
  /** The left, top, width and height of the pixels, as shares of the whole with its labels. */
  frame: number[];
  aspect: number;
  width: number;
  height: number;
  cells: Packed;
  patches: Packed;
}

interface ColourScale {
  stops: string[];
  signed: boolean;
  limit: number;
}

interface LayerMap {
  title: string;
  table: string;
  part: "value" | "sigma" | "size";
}

/** MapLayers.cs. One with a lack has nothing but that, its key and its name. */
interface Layer {
  key: string;
  name: string;
  lack?: string;
  title: string;
  legend: string;
  unit: string;
  /** The dates of a map that is fitted to all epochs. */
  span: string | null;
  signed: boolean;
  /** One for each view. */
  limits: number[];
  stops: string[];
  maps: LayerMap[];
}

/** MapSection.cs */
interface Maps {
  views: PackedView[];
  /** For each patch, the basins that it lies in (Patches.cs). */
  patches: number[][];
  missing: string;
  roundLimits: number[];
  epochs: Epoch[];
  months: string[];
  droughtClasses: (string | null)[];
  places: { longitudes: Packed; latitudes: Packed; blends: Packed; caveats: Packed; sentences: string[]; first: number };
  layers: Layer[];
  tables: Record<"places" | "blends" | "basins", Record<string, PackedTable>>;
}

interface Facts {
  area?: string;
  mass?: string | null;
  peak?: string | null;
}

/** BasinSection.cs */
interface BasinEntry {
  title: string;
  kind: string;
  keys: string[];
  listed: boolean;
  chosen: boolean;
  /** −1 if it is refused. Its caveats then say why. */
  column: number;
  caveats: string[];
  facts: Facts;
  view: number;
  spot: number[];
}

/** BasinFiles.cs */
interface BasinFiles {
  header: string;
  basins: number[];
  names: string[];
  times: Packed;
  numbers: Packed;
}

/** Report.cs */
interface Basins {
  subject: "water" | "groundwater";
  entries: BasinEntry[];
}
