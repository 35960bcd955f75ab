// Points, GeoJSON (RFC 7946) and TopoJSON. Only the JSON structure is checked, not the geometry of a polygon.
import { isRecord } from '../../../common/record';
import type { Datatype } from './datatype';
import { jsonType, parsedJson } from './json';

const DECIMAL = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;

const isListOf = (value: unknown, fits: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(fits);

/** `partsOf` splits a value. For a valid point, it returns exactly the longitude and the latitude. */
function point(example: string, partsOf: (text: string) => unknown): Datatype {
  const read = (text: string): string | undefined => {
    const parts = partsOf(text);
    if (!Array.isArray(parts) || parts.length !== 2) return undefined;
    const isNumber = (part: unknown): boolean =>
      typeof part === 'number' || (typeof part === 'string' && DECIMAL.test(part));
    const [longitude, latitude] = parts.map((part) => (isNumber(part) ? Number(part) : NaN));
    return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90 ? `${longitude} ${latitude}` : undefined;
  };
  return {
    label: 'a longitude and a latitude',
    example,
    fits: (text) => read(text) !== undefined,
    canonical: (text) => read(text) ?? text,
  };
}

export const POINT = point('-0.1, 51.5', (text) => text.split(','));
export const POINT_ARRAY = point('[-0.1, 51.5]', parsedJson);
export const POINT_OBJECT = point('{"lon": -0.1, "lat": 51.5}', (text) => {
  const value = parsedJson(text);
  return isRecord(value) && Object.keys(value).length === 2 && [value.lon, value.lat];
});

/** For each geometry, how deeply its positions are nested in lists. */
const DEPTHS = new Map<unknown, number>(
  Object.entries({ Point: 0, MultiPoint: 1, LineString: 1, MultiLineString: 2, Polygon: 2, MultiPolygon: 3 }),
);

function areCoordinates(value: unknown, depth: number): boolean {
  return depth === 0
    ? isListOf(value, (part) => typeof part === 'number') && (value as unknown[]).length >= 2
    : isListOf(value, (item) => areCoordinates(item, depth - 1));
}

function isGeometry(value: unknown): boolean {
  if (!isRecord(value)) return false;
  if (value.type === 'GeometryCollection') return isListOf(value.geometries, isGeometry);
  const depth = DEPTHS.get(value.type);
  return depth !== undefined && areCoordinates(value.coordinates, depth);
}

function isFeature(value: unknown): boolean {
  return isRecord(value) && value.type === 'Feature' && (value.geometry === null || isGeometry(value.geometry));
}

export const GEOJSON = jsonType(
  'GeoJSON',
  '{"type": "Point", "coordinates": [-0.1, 51.5]}',
  (value) =>
    isGeometry(value) ||
    isFeature(value) ||
    (isRecord(value) && value.type === 'FeatureCollection' && isListOf(value.features, isFeature)),
);

export const TOPOJSON = jsonType(
  'TopoJSON',
  '{"type": "Topology", "objects": {}, "arcs": []}',
  (value) => isRecord(value) && value.type === 'Topology' && isRecord(value.objects) && areCoordinates(value.arcs, 2),
);
