/** How a slider's travel, from 0 to 1, stands for values. */
export interface Track {
  valueAt(along: number): number;
  placeOf(value: number): number;
}

/** A logarithmic track that stops at round numbers. */
export function logTrack(min: number, max: number): Track {
  const length = Math.log1p(max - min);
  return {
    valueAt: (along) => Math.min(max, Math.max(min, Number(Math.round(min + Math.expm1(along * length)).toPrecision(3)))),
    placeOf: (value) => Math.log1p(Math.max(0, value - min)) / length,
  };
}

export function evenTrack(min: number, max: number): Track {
  return { valueAt: (along) => Math.round(min + along * (max - min)), placeOf: (value) => (value - min) / (max - min || 1) };
}

/** A track with a place for each of a few values, in ascending order. */
export function stopsTrack(stops: number[]): Track {
  const places = evenTrack(0, stops.length - 1);
  return {
    valueAt: (along) => stops[places.valueAt(along)]!,
    placeOf: (value) => places.placeOf(stops.findLastIndex((stop) => stop <= value)),
  };
}
