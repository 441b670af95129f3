import './element.js';
import { arrive } from '../lazy/arrive.js';

export * from './index.js';

// The lazy script looks for this on the tag that it added.
Object.assign(globalThis.document?.currentScript ?? {}, { arrive });
