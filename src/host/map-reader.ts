// eslint-disable-next-line no-restricted-imports -- this file is loaded only when a source map is to be read
export { AnyMap, originalPositionFor } from '@jridgewell/trace-mapping';
