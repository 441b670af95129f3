import { annotate as realAnnotate } from '../core/api.js';
import * as real from '../core/annotations/decorators.js';
import * as inert from '../plugin/client/inert-annotations.js';
import { tooOld } from './too-old.js';

export const annotate: typeof realAnnotate = tooOld ? (inert.annotate as never) : realAnnotate;
export const command: typeof real.command = tooOld ? (inert.ignored as never) : real.command;
export const defineAnnotation: typeof real.defineAnnotation = tooOld
  ? (inert.defineAnnotation as never)
  : real.defineAnnotation;
export const group: typeof real.group = tooOld ? (inert.group as never) : real.group;
export const output: typeof real.output = tooOld ? (inert.output as never) : real.output;
export const parser: typeof real.parser = tooOld ? (inert.ignored as never) : real.parser;
export const suggestions: typeof real.suggestions = tooOld ? (inert.ignored as never) : real.suggestions;
export const toggle: typeof real.toggle = tooOld ? (inert.ignored as never) : real.toggle;
export const variable: typeof real.variable = tooOld ? (inert.ignored as never) : real.variable;
