/** The one-file build has `load-map-reader-beside.ts` in place of this. */
export const loadMapReader = () => import('./map-reader.js');
