import './element.js';

export * from './index.js';
